package regex

import "strings"

// fromICU rewrites the classes that ICU has and .NET lacks: \h and those such as [:alpha:].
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

var icuClasses = [...]struct{ written, members string }{
	{`\h`, `\t\p{Zs}`}, {"[:blank:]", `\t\p{Zs}`}, {"[:space:]", `\s`}, {"[:cntrl:]", `\p{Cc}`}, {"[:punct:]", `\p{P}`},
	{"[:alpha:]", `\p{L}\p{Nl}`}, {"[:alnum:]", `\p{L}\p{Nl}\d`}, {"[:word:]", `\w`}, {"[:lower:]", `\p{Ll}`},
	{"[:upper:]", `\p{Lu}`}, {"[:digit:]", `\d`}, {"[:xdigit:]", `\da-fA-F`}, {"[:ascii:]", `\x00-\x7F`},
}

// icuClass returns the members of the class that starts s, and its length, which is 0 if there is none.
func icuClass(s string) (members string, size int) {
	for _, class := range icuClasses {
		if strings.HasPrefix(s, class.written) {
			return class.members, len(class.written)
		}
	}
	return "", 0
}
