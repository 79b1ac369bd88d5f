#!/bin/bash
# Installs Node-RED into the cache for the acceptance tests.
set -euo pipefail

version=4.1.18 # the newest that runs on Debian 12's Node.js
home=${XDG_CACHE_HOME:-$HOME/.cache}/lcd2mqtt/node-red

if ! command -v npm >/dev/null; then
	sudo=()
	((EUID == 0)) || sudo=(sudo)
	"${sudo[@]}" apt-get update -qq
	"${sudo[@]}" apt-get install -y -qq --no-install-recommends nodejs npm
fi

[[ $(cat "$home/installed" 2>/dev/null) == "$version" ]] && exit 0
mkdir -p "$home"
npm install --prefix "$home" --no-audit --no-fund --ignore-scripts "node-red@$version"
echo "$version" >"$home/installed"
