package regex

import "strings"

// fromICU rewrites what ICU has and .NET lacks: \h, classes such as [:alpha:]
// and \p{Alpha}, and the intersection or difference of two sets.
func fromICU(pattern string) string {
	var b strings.Builder
	inClass, quoting := false, false
	for rest := pattern; rest != ""; {
		members, size := icuClass(rest)
		switch {
		case quoting:
			size, quoting = 1, !strings.HasPrefix(rest, `\E`)
			b.WriteByte(rest[0])
		case size > 0 && inClass:
			b.WriteString(members)
		case size > 0:
			b.WriteString("[" + members + "]")
		case inClass && (strings.HasPrefix(rest, "&&[") || strings.HasPrefix(rest, "--[")):
			var subtraction string
			subtraction, size = icuSetOperation(rest)
			b.WriteString(subtraction)
		case rest[0] == '\\':
			size, quoting = min(2, len(rest)), strings.HasPrefix(rest, `\Q`)
			b.WriteString(rest[:size])
		default:
			size, inClass = 1, rest[0] == '[' || inClass && rest[0] != ']'
			b.WriteByte(rest[0])
		}
		rest = rest[size:]
	}
	return b.String()
}

// icuSetOperation spells the &&[ or --[ that starts s as .NET's subtraction, and returns the length that it replaces.
func icuSetOperation(s string) (subtraction string, size int) {
	switch {
	case s[0] == '-':
		return "-[", len("--[")
	case strings.HasPrefix(s, "&&[^"):
		return "-[", len("&&[^")
	}
	return "-[^", len("&&[")
}

const icuBlank = `\t\p{Zs}`

var icuClasses = [...]struct{ name, members string }{
	{"blank", icuBlank}, {"space", `\s`}, {"cntrl", `\p{Cc}`}, {"punct", `\p{P}`},
	{"alpha", `\p{L}\p{Nl}`}, {"alnum", `\p{L}\p{Nl}\d`}, {"word", `\w`}, {"lower", `\p{Ll}`},
	{"upper", `\p{Lu}`}, {"digit", `\d`}, {"xdigit", `\da-fA-F`}, {"ascii", `\x00-\x7F`},
}

// icuClass returns the members of the class that starts s, and its length, which is 0 if there is none.
func icuClass(s string) (members string, size int) {
	if strings.HasPrefix(s, `\h`) {
		return icuBlank, len(`\h`)
	}
	for _, form := range [...]struct{ open, close string }{{"[:", ":]"}, {`\p{`, "}"}} {
		rest, ok := strings.CutPrefix(s, form.open)
		if !ok {
			continue
		}
		for _, class := range icuClasses {
			if n := len(class.name); len(rest) > n && strings.EqualFold(rest[:n], class.name) && strings.HasPrefix(rest[n:], form.close) {
				return class.members, len(form.open) + n + len(form.close)
			}
		}
	}
	return "", 0
}
