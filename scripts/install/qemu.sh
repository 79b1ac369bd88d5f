#!/bin/bash
# Installs QEMU, and caches Debian's 32-bit ARM kernel and busybox, on which
# acceptance/kernel runs the program.
set -euo pipefail

home=${XDG_CACHE_HOME:-$HOME/.cache}/lcd2mqtt/qemu
modules=(i2c-dev i2c-versatile)

if ! hash qemu-system-arm cpio dtc 2>/dev/null; then
	sudo=()
	((EUID == 0)) || sudo=(sudo)
	"${sudo[@]}" apt-get update -qq
	"${sudo[@]}" apt-get install -y -qq --no-install-recommends qemu-system-arm cpio device-tree-compiler
fi

[[ $(cat "$home/installed" 2>/dev/null) == "${modules[*]}" ]] && exit 0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache/archives/partial files "$home"
touch status

# With state folders of its own, apt leaves this machine's architectures alone.
arm=(-o APT::Architecture=armhf -o APT::Architectures=armhf -o APT::Sandbox::User="$(id -un)"
	-o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" -o Dir::State::status="$work/status")
apt-get "${arm[@]}" update -qq
kernel=$(apt-cache "${arm[@]}" depends linux-image-armmp | awk '/Depends: linux-image/ && !n++ {print $2}')
apt-get "${arm[@]}" download -qq "$kernel" busybox-static
for package in ./*.deb; do
	dpkg-deb -x "$package" files
done

keep() { cp "$(find files -type f -name "$1" -print -quit)" "$home/$2"; }
keep 'vmlinuz-*' vmlinuz
keep vexpress-v2p-ca9.dtb vexpress.dtb
cp "$(find files -type f -path '*/bin/busybox' -print -quit)" "$home/busybox"
for module in "${modules[@]}"; do
	keep "$module.ko*" "$module.ko" # busybox's insmod also takes a compressed one
done
echo "${modules[*]}" >"$home/installed"
