#!/bin/sh
# Builds the program as it is shipped, for the GOARCH and GOARM of the environment.
# From the top of the source: sh packaging/build.sh OUTPUT [VERSION]
set -eu

# Go records the tag or commit, even where GOFLAGS turns that off.
vcs=false
if [ -e .git ] && git rev-parse HEAD >/dev/null 2>&1; then
	vcs=true
fi
CGO_ENABLED=0 GOOS=linux go build -trimpath -buildvcs=$vcs -ldflags "-s -w -X main.givenVersion=${2:-}" -o "$1" ./cmd/lcd2mqtt
