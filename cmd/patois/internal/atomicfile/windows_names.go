package atomicfile

import (
	"fmt"
	"slices"
	"strings"
)

// WindowsForbids holds the printable characters that no name has on Windows, the slash aside.
const WindowsForbids = `<>:"\|?*`

// WhyNotOnWindows says why Windows cannot hold a file or folder of this name,
// which is one part of a path. It returns "" if Windows can.
func WhyNotOnWindows(name string) string {
	if i := strings.IndexAny(name, WindowsForbids); i >= 0 {
		return fmt.Sprintf("it allows no %q in a name", name[i:i+1])
	}
	if IsWindowsDevice(name) {
		return fmt.Sprintf("%q is the name of a device there", beforeExtensions(name))
	}
	if strings.HasSuffix(name, ".") || strings.HasSuffix(name, " ") {
		return "it drops a dot or a space at the end of a name"
	}
	return ""
}

// IsWindowsDevice reports whether Windows reserves a name, as it does "CON" and "nul.txt".
func IsWindowsDevice(name string) bool {
	stem := strings.ToUpper(beforeExtensions(name))
	if strings.HasPrefix(stem, "COM") || strings.HasPrefix(stem, "LPT") {
		port := []rune(stem[len("COM"):])
		return len(port) == 1 && strings.ContainsRune("123456789¹²³", port[0])
	}
	return slices.Contains([]string{"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"}, stem)
}

func beforeExtensions(name string) string {
	stem, _, _ := strings.Cut(name, ".")
	return strings.TrimRight(stem, " ")
}
