#!/bin/bash
# Installs sigrok-cli, whose decoders check the drivers' waveforms.
set -euo pipefail

command -v sigrok-cli >/dev/null && exit 0

sudo=()
((EUID == 0)) || sudo=(sudo)
"${sudo[@]}" apt-get update -qq
"${sudo[@]}" apt-get install -y -qq --no-install-recommends sigrok-cli
