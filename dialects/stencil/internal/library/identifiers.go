package library

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// identifierFilters are those of StencilSwiftKit that make a name fit for Swift.
func identifierFilters() []interp.Func {
	return []interp.Func{
		modeKitFilter(swiftIdentifier, []string{"normal", "valid", "pretty"}, interp.Func{
			Name:   "swiftIdentifier",
			Params: `[:"normal"|"valid"|"pretty"]`,
			Doc: "Puts _ for what a Swift name cannot hold. " +
				"normal also raises each piece, and pretty then joins the pieces.",
			Example: `{{ "2 low-tide"|swiftIdentifier:"pretty" }}`,
			Result:  "_2LowTide",
		}),
		plainKitFilter(escapeReservedKeywords, interp.Func{
			Name:    "escapeReservedKeywords",
			Doc:     "Puts backticks round a keyword of Swift.",
			Example: `{{ "class"|escapeReservedKeywords }}`,
			Result:  "`class`",
		}),
	}
}

// swiftIdentifier goes by code point, and not by cluster: of an emoji with a
// selector it may replace the first and keep the second.
func swiftIdentifier(r *interp.Render, s, mode string) (string, error) {
	out := make([]byte, 0, len(s))
	startsPiece := true
	for _, c := range s {
		if err := r.Check(); err != nil {
			return "", err
		}
		allowed := mayStartName(c) || inRanges(c, followerRanges)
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
	name := withValidStart(string(out))
	if mode != "pretty" {
		return name, nil
	}
	name, err := snakeToCamelCase(r, name, true)
	return withValidStart(name), err
}

// withValidStart puts an underscore before a name whose first code point may not start one.
func withValidStart(name string) string {
	if first, _ := utf8.DecodeRuneInString(name); name != "" && !mayStartName(first) {
		return "_" + name
	}
	return name
}

// starterRanges hold the code points of the basic plane that may start a Swift identifier.
var starterRanges = [][2]rune{
	{'a', 'z'}, {'A', 'Z'}, {'_', '_'}, {0xA8, 0xA8}, {0xAA, 0xAA}, {0xAD, 0xAD}, {0xAF, 0xAF}, {0xB2, 0xB5},
	{0xB7, 0xBA}, {0xBC, 0xBE}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x167F}, {0x1681, 0x180D},
	{0x180F, 0x1DBF}, {0x1E00, 0x1FFF}, {0x200B, 0x200D}, {0x202A, 0x202E}, {0x203F, 0x2040}, {0x2054, 0x2054},
	{0x2060, 0x20CF}, {0x2100, 0x218F}, {0x2460, 0x24FF}, {0x2776, 0x2793}, {0x2C00, 0x2DFF}, {0x2E80, 0x2FFF},
	{0x3004, 0x3007}, {0x3021, 0x302F}, {0x3031, 0xD7FF}, {0xF900, 0xFD3D}, {0xFD40, 0xFDCF}, {0xFDF0, 0xFE1F},
	{0xFE30, 0xFE44}, {0xFE47, 0xFFFD},
}

// followerRanges hold the code points that may stand in an identifier, but not first: digits and combining marks.
var followerRanges = [][2]rune{{'0', '9'}, {0x300, 0x36F}, {0x1DC0, 0x1DFF}, {0x20D0, 0x20FF}, {0xFE20, 0xFE2F}}

func mayStartName(c rune) bool {
	if plane := c >> 16; plane > 0 {
		return plane <= 14 && c&0xFFFF <= 0xFFFD
	}
	return inRanges(c, starterRanges)
}

func inRanges(c rune, ranges [][2]rune) bool {
	return slices.ContainsFunc(ranges, func(r [2]rune) bool { return c >= r[0] && c <= r[1] })
}

// reservedWords are the keywords that StencilSwiftKit knows. Newer ones, such as async, are not among them.
var reservedWords = sync.OnceValue(func() []string {
	return strings.Fields(`_ Any Protocol Self Type as associatedtype associativity break case catch class continue
		convenience default defer deinit didSet do dynamic else enum extension fallthrough false fileprivate final for func
		get guard if import in indirect infix init inout internal is lazy left let mutating nil none nonmutating open
		operator optional override postfix precedence prefix private protocol public repeat required rethrows return right
		self set static struct subscript super switch throw throws true try typealias unowned var weak where while willSet
		#available #colorLiteral #column #else #elseif #endif #file #fileLiteral #function #if #imageLiteral #line
		#selector #sourceLocation`)
})

func escapeReservedKeywords(_ *interp.Render, s string) (string, error) {
	if slices.Contains(reservedWords(), s) {
		return "`" + s + "`", nil
	}
	return s, nil
}
