package library

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// nameFilters are those of StencilSwiftKit that make names for generated code.
func nameFilters() []interp.Func {
	return []interp.Func{
		plainKitFilter(interp.Func{
			Name: "upperFirstLetter", Doc: "Raises the first letter and leaves the rest.",
			Example: `{{ "tideTable"|upperFirstLetter }}`, Result: "TideTable",
		}, text.Upper.First),
		plainKitFilter(interp.Func{
			Name: "titlecase", Doc: "The older name of upperFirstLetter.",
			Example: `{{ "tide table"|titlecase }}`, Result: "Tide table",
		}, text.Upper.First),
		plainKitFilter(interp.Func{
			Name: "lowerFirstLetter", Doc: "Lowers the first letter and leaves the rest.",
			Example: `{{ "GPSTrack"|lowerFirstLetter }}`, Result: "gPSTrack",
		}, text.Lower.First),
		plainKitFilter(interp.Func{
			Name: "lowerFirstWord", Doc: "Lowers the leading capitals, except one that starts the next word.",
			Example: `{{ "GPSTrack"|lowerFirstWord }}`, Result: "gpsTrack",
		}, lowerFirstWord),
		flagKitFilter(interp.Func{
			Name: "camelToSnakeCase", Params: "[:lower]", Doc: `Puts _ between the words of a name, and lowers it unless the flag is "false".`,
			Example: `{{ "GPSTrack"|camelToSnakeCase }}`, Result: "gps_track",
		}, camelToSnake, true),
		flagKitFilter(interp.Func{
			Name: "snakeToCamelCase", Params: "[:strip]", Doc: `Joins the parts between _, each with a capital. Leading _ stay unless the flag is "true".`,
			Example: `{{ "_LOW_TIDE"|snakeToCamelCase }}`, Result: "_LowTide",
		}, snakeToCamel, false),
		modeKitFilter(interp.Func{
			Name: "swiftIdentifier", Params: `[:"normal"|"valid"|"pretty"]`,
			Doc:     "Puts _ for what a Swift name cannot hold. normal also raises each piece, and pretty then joins the pieces.",
			Example: `{{ "2 low-tide"|swiftIdentifier:"pretty" }}`, Result: "_2LowTide",
		}, swiftIdentifier, "normal", "valid", "pretty"),
		plainKitFilter(interp.Func{
			Name: "escapeReservedKeywords", Doc: "Puts backticks round a keyword of Swift.",
			Example: `{{ "class"|escapeReservedKeywords }}`, Result: "`class`",
		}, escapeKeyword),
	}
}

func lowerFirstWord(s string) string {
	rest := strings.TrimLeftFunc(s, func(c rune) bool { return unicode.IsUpper(c) || unicode.IsTitle(c) })
	end := len(s) - len(rest)
	next, _ := utf8.DecodeRuneInString(rest)
	if _, last := utf8.DecodeLastRuneInString(s[:end]); last < end && unicode.IsLower(next) {
		end -= last
	}
	return text.Lower.Of(s[:end]) + s[end:]
}

func camelToSnake(s string, lower bool) string {
	// At home both passes get the input's count of code points as a length in
	// UTF-16 units, so the second may miss the end of what the first has lengthened.
	reach := utf8.RuneCountInString(s)
	pass := func(s string, isHump func(before rune, lowerFollows bool) bool) string {
		end, units := len(s), 0
		for i, c := range s {
			if units += utf16.RuneLen(c); units > reach {
				end = i
				break
			}
		}
		return text.SplitHumps(s[:end], '_', isHump) + s[end:]
	}
	s = pass(s, func(c rune, lowerFollows bool) bool {
		return lowerFollows && (c >= 'A' && c <= 'Z' || unicode.IsDigit(c))
	})
	s = pass(s, func(c rune, _ bool) bool { return isLowerASCII(c) || unicode.IsDigit(c) })
	if s = strings.ReplaceAll(s, "-", "_"); lower {
		return text.Lower.Of(s)
	}
	return s
}

func isLowerASCII(c rune) bool { return c >= 'a' && c <= 'z' }

func snakeToCamel(s string, strip bool) string {
	var b strings.Builder
	if !strip {
		b.WriteString(s[:len(s)-len(strings.TrimLeft(s, "_"))])
	}
	raise := text.Upper.First
	if !strings.ContainsFunc(s, isLowerASCII) {
		s, raise = camelToSnake(s, false), capitalize
	}
	for part := range strings.SplitSeq(s, "_") {
		b.WriteString(raise(part))
	}
	return b.String()
}

func swiftIdentifier(s, mode string) string {
	out, startsPiece := make([]byte, 0, len(s)), true
	for _, c := range s {
		allowed := mayStartName(c) || mayOnlyFollow(c)
		switch {
		case !allowed:
			out = append(out, '_')
		case startsPiece && mode != "valid":
			out = text.Upper.Append(out, string(c))
		default:
			out = utf8.AppendRune(out, c)
		}
		startsPiece = !allowed
	}
	if s = withValidStart(string(out)); mode == "pretty" {
		return withValidStart(snakeToCamel(s, true))
	}
	return s
}

func withValidStart(s string) string {
	if first, _ := utf8.DecodeRuneInString(s); s != "" && !mayStartName(first) {
		return "_" + s
	}
	return s
}

// nameStarts are the characters of the basic plane that may start a Swift identifier.
var nameStarts = [...][2]rune{
	{'a', 'z'}, {'A', 'Z'}, {'_', '_'}, {0xA8, 0xA8}, {0xAA, 0xAA}, {0xAD, 0xAD}, {0xAF, 0xAF}, {0xB2, 0xB5}, {0xB7, 0xBA},
	{0xBC, 0xBE}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x167F}, {0x1681, 0x180D}, {0x180F, 0x1DBF},
	{0x1E00, 0x1FFF}, {0x200B, 0x200D}, {0x202A, 0x202E}, {0x203F, 0x2040}, {0x2054, 0x2054}, {0x2060, 0x20CF},
	{0x2100, 0x218F}, {0x2460, 0x24FF}, {0x2776, 0x2793}, {0x2C00, 0x2DFF}, {0x2E80, 0x2FFF}, {0x3004, 0x3007},
	{0x3021, 0x302F}, {0x3031, 0xD7FF}, {0xF900, 0xFD3D}, {0xFD40, 0xFDCF}, {0xFDF0, 0xFE1F}, {0xFE30, 0xFE44}, {0xFE47, 0xFFFD},
}

func mayStartName(c rune) bool {
	if plane := c >> 16; plane > 0 {
		return plane <= 14 && c&0xFFFF <= 0xFFFD
	}
	return inRanges(c, nameStarts[:])
}

func mayOnlyFollow(c rune) bool {
	return inRanges(c, [][2]rune{{'0', '9'}, {0x300, 0x36F}, {0x1DC0, 0x1DFF}, {0x20D0, 0x20FF}, {0xFE20, 0xFE2F}})
}

func inRanges(c rune, ranges [][2]rune) bool {
	return slices.ContainsFunc(ranges, func(r [2]rune) bool { return c >= r[0] && c <= r[1] })
}

var swiftKeywords = sync.OnceValue(func() []string {
	return strings.Fields(`_ Any Protocol Self Type as associatedtype associativity break case catch class continue
		convenience default defer deinit didSet do dynamic else enum extension fallthrough false fileprivate final for func
		get guard if import in indirect infix init inout internal is lazy left let mutating nil none nonmutating open
		operator optional override postfix precedence prefix private protocol public repeat required rethrows return right
		self set static struct subscript super switch throw throws true try typealias unowned var weak where while willSet
		#available #colorLiteral #column #else #elseif #endif #file #fileLiteral #function #if #imageLiteral #line
		#selector #sourceLocation`)
})

func escapeKeyword(s string) string {
	if slices.Contains(swiftKeywords(), s) {
		return "`" + s + "`"
	}
	return s
}
