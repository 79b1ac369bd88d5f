#!/bin/bash
# Runs a command as process 1 of a throw-away copy of this machine. The copy is an
# overlay in memory, so nothing that is installed in it reaches the real one.
#   machine.sh EMPTY_FOLDER EMPTY_CGROUP COMMAND...
set -euo pipefail

if (($$ != 1)); then
	echo $$ >"$2/cgroup.procs"
	exec unshare --mount --pid --ipc --uts --cgroup --kill-child bash "$0" "$@"
fi

mount -t tmpfs tmpfs "$1"
cd "$1"
mkdir changes work root
mount -t overlay overlay -o "lowerdir=/,upperdir=$1/changes,workdir=$1/work" root
shift 2
cd root

# The kernel's settings can be read, and no real device is there.
mount -t proc proc proc
mount --bind -o ro proc/sys proc/sys
mount -t sysfs -o ro sysfs sys
mount -t cgroup2 cgroup2 sys/fs/cgroup
for folder in dev run tmp; do
	mount -t tmpfs tmpfs $folder
done
cp -a /dev/{null,zero,full,random,urandom} dev
chmod 755 dev run

# Its systemd starts nothing of its own accord, and lets a package start a service.
rm -rf {etc,lib}/systemd/system/*.wants lib/systemd/system-generators usr/sbin/policy-rc.d
for unit in modprobe@.service systemd-journald.{service,socket}; do
	ln -sf /dev/null "etc/systemd/system/$unit"
done

mkdir .old
pivot_root . .old
umount --lazy /.old
touch /run/machine-ready
exec env -i container=test PATH=/usr/sbin:/usr/bin:/sbin:/bin \
	setpriv --bounding-set -sys_module,-sys_time,-sys_boot,-net_admin "$@"
