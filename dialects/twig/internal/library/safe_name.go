package library

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
)

var systems = []string{"windows", "mac", "linux"}

func safeNameFilters() []filter {
	return []filter{{
		name:    "safe_name",
		params:  "[:windows|mac|linux]",
		doc:     "Makes a file name that Obsidian and the system accept; without an argument, every system.",
		example: `{{ "Tides: when? #1"|safe_name }}`,
		result:  "Tides when 1",
		maxArgs: 1,
		options: systems,
		run:     onText(safeName),
		check:   checkWith(safeNameSystem),
	}}
}

// safeNameSystem reads the argument, in any case.
func safeNameSystem(c call) (string, error) {
	if len(c.args) > 0 {
		c.args = arguments{strings.ToLower(c.args.text(0, ""))}
	}
	return c.option("system", systems)
}

func safeName(c call, in string) (string, error) {
	system, err := safeNameSystem(c)
	if err != nil {
		return "", err
	}
	return js.Interruptibly(c.r, len(in), func() string { return safeFileName(in, system) })
}

// safeFileName follows the rules of one system, or of all if that is "".
func safeFileName(s, system string) string {
	const longest = 245
	forWindows := system == "" || system == "windows"
	forbidden := `#|^[]/`
	if forWindows {
		forbidden += `<>:"\?*`
	} else if system == "mac" {
		forbidden += ":"
	}
	s = strings.Map(func(c rune) rune {
		if c < ' ' || strings.ContainsRune(forbidden, c) {
			return -1
		}
		return c
	}, s)
	if forWindows {
		if isDeviceName(s) {
			s = "_" + s
		}
		s = strings.TrimRightFunc(s, func(c rune) bool { return c == '.' || js.IsSpace(c) })
	}
	if rest, hidden := strings.CutPrefix(s, "."); hidden && system != "windows" {
		s = "_" + rest
	}
	s = text.SliceUnits(strings.TrimLeft(s, "."), 0, longest)
	if s == "" {
		return "Untitled"
	}
	return s
}

// isDeviceName reports whether Windows keeps this name for itself, whatever its extension.
func isDeviceName(s string) bool {
	stem, _, _ := strings.Cut(text.LowerASCII.Of(s), ".")
	if len(stem) == len("com1") && grammar.IsDigit(stem[3]) {
		return stem[:3] == "com" || stem[:3] == "lpt"
	}
	return slices.Contains([]string{"con", "prn", "aux", "nul"}, stem)
}
