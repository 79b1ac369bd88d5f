#!/bin/bash
# Builds nfpm, which makes the Debian packages, into the cache, and prints its path.
set -euo pipefail

version=v2.48.0
home=${XDG_CACHE_HOME:-$HOME/.cache}/lcd2mqtt/nfpm-$version

[[ -x $home/nfpm ]] || GOBIN=$home go install "github.com/goreleaser/nfpm/v2/cmd/nfpm@$version"
echo "$home/nfpm"
