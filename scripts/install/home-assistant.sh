#!/bin/bash
# Installs Home Assistant for the acceptance tests. It needs a newer Python
# than Debian stable has, so a minimal Debian testing is unpacked in the cache.
set -euo pipefail

version=2026.11.0
suite=forky # has Python 3.14
cache=${XDG_CACHE_HOME:-$HOME/.cache}/lcd2mqtt
root=$cache/python-3.14
home=$cache/home-assistant
# The integrations that acceptance/rig loads, and those that they import.
integrations=(frontend mqtt automation image hassio camera infrared)

stamp="$version ${integrations[*]}"
[[ $(cat "$home/installed" 2>/dev/null) == "$stamp" ]] && exit 0

sudo=()
((EUID == 0)) || sudo=(sudo)

if [[ ! -e $root.installed ]]; then
	if [[ ! -x /usr/sbin/debootstrap ]]; then
		"${sudo[@]}" apt-get update -qq
		"${sudo[@]}" apt-get install -y -qq debootstrap
	fi
	# shellcheck disable=SC2016 # apt expands $(REPO_URI), not the shell.
	mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$' || true)
	"${sudo[@]}" rm -rf --one-file-system "$root"
	mkdir -p "$cache"
	"${sudo[@]}" /usr/sbin/debootstrap --variant=minbase --include=python3,python3-venv \
		"$suite" "$root" "${mirror:?found no Debian mirror in the sources of apt}" \
		/usr/share/debootstrap/scripts/sid >"$root.log"
	touch "$root.installed"
fi

# Python runs through its own loader and libraries, so the tests need no chroot.
libraries=$root/usr/lib/$(uname -m)-linux-gnu
loader=("$libraries"/ld-linux*.so.?)
mkdir -p "$home/bin"
printf 'home = %s\ninclude-system-site-packages = false\n' "$root/usr/bin" >"$home/pyvenv.cfg"
cat >"$home/bin/python" <<END
#!/bin/sh
exec "${loader[0]}" --library-path "$libraries" --argv0 "$home/bin/python" "$root/usr/bin/python3" "\$@"
END
chmod +x "$home/bin/python"
python=$home/bin/python

wheel=("$root"/usr/share/python-wheels/pip-*.whl)
pip=("$python" "${wheel[0]}/pip" install --quiet)
"${pip[@]}" "homeassistant==$version"

# Home Assistant would fetch these at its first start; the tests run it offline.
package=$("$python" -c 'import homeassistant; print(homeassistant.__path__[0])')
"$python" - "$package" "${integrations[@]}" >"$home/requirements.txt" <<'END'
import json, pathlib, sys

package, wanted, seen = pathlib.Path(sys.argv[1]), sys.argv[2:], set()
while wanted:
    name = wanted.pop()
    if name not in seen:
        seen.add(name)
        manifest = json.loads((package / "components" / name / "manifest.json").read_text())
        wanted += manifest.get("dependencies", [])
        print(*manifest.get("requirements", []), sep="\n")
END
"${pip[@]}" -c "$package/package_constraints.txt" -r "$home/requirements.txt"
echo "$stamp" >"$home/installed"
