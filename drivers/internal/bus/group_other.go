//go:build !linux

package bus

func permissionFix(_, _ string) string { return "real buses need Linux; use bus sim here" }
