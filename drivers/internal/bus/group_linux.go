package bus

import (
	"fmt"
	"os"
	"os/user"
	"strconv"
	"syscall"
)

// permissionFix says how to get at a device file, by the group that owns it.
func permissionFix(path, usualGroup string) string {
	group := usualGroup
	if info, err := os.Stat(path); err == nil {
		stat, ok := info.Sys().(*syscall.Stat_t)
		if !ok || stat.Gid == 0 || info.Mode()&0o060 != 0o060 {
			return fmt.Sprintf("give it to the group %s with a udev rule (GROUP=%q, MODE=\"0660\"), and add this user to that group", group, group)
		}
		group = strconv.FormatUint(uint64(stat.Gid), 10)
		if named, err := user.LookupGroupId(group); err == nil {
			group = named.Name
		}
	}
	return fmt.Sprintf("add this user to the group %s (sudo usermod -aG %s $USER) and log in again; in a container, use group_add", group, group)
}
