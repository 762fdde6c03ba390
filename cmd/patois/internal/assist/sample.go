package assist

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A sample is a value that a variable may have, as far as the data tells without a render.
type sample struct {
	value any
	known bool
	// alike says that the value went into a filter or a computation. The result
	// mostly has the same members, as after a sort, but it is not this value.
	alike bool
}

// A sampler finds the samples for one report.
type sampler struct {
	*Template
	report *interp.Report
	steps  int
}

// mostSamplingSteps bounds the way back through variables that are set from one another.
const mostSamplingSteps = 200

// sampleOfPath returns the sample of a variable, which one of some definitions or the data gives, and of its members.
func (t *Template) sampleOfPath(report *interp.Report, inScope []*interp.Definition, keys []string) sample {
	s := sampler{Template: t, report: report}
	found := s.ofVariable(keys[0], inScope)
	for _, key := range keys[1:] {
		found = s.ofMember(found, key)
	}
	return found
}

func (s *sampler) ofVariable(name string, inScope []*interp.Definition) sample {
	d := s.definitionOf(name, inScope)
	if d == nil {
		return s.ofMember(sample{value: s.Data, known: s.Data != nil}, name)
	}
	switch d.Kind {
	case interp.DefinesItem:
		item := s.ofMember(s.ofExpr(d.Value), "0")
		item.alike = false // what a filter or a loop's options select is still an item
		return item
	case interp.DefinesCounter:
		return sampleOfCounter(d)
	default:
		return s.ofExpr(d.Value)
	}
}

// sampleOfCounter describes a made-up pass, which has no item. A counter that needs
// the items of its own loop panics at that, and then has no sample.
func sampleOfCounter(d *interp.Definition) (found sample) {
	defer func() { _ = recover() }()
	return sample{value: value.Of(d.Counter(tree.Pass{Length: 1})), known: true}
}

func (s *sampler) ofExpr(e tree.Expr) sample {
	s.steps++
	if s.steps > mostSamplingSteps {
		return sample{}
	}
	switch e := e.(type) {
	case *tree.Const:
		return sample{value: e.Value, known: true}
	case *tree.Var:
		return s.orElse(s.ofVariable(e.Name, s.report.InScope(e)), e.Else)
	case *tree.Member:
		return s.orElse(s.ofMember(s.ofExpr(e.Of), e.Name), e.Else)
	case *tree.Index:
		key := "0" // any item shows the members
		literal, isLiteral := e.Key.(*tree.Const)
		if isLiteral {
			key = fmt.Sprint(literal.Value)
		}
		item := s.ofMember(s.ofExpr(e.Of), key)
		item.alike = item.alike || !isLiteral
		return item
	case *tree.Coalesce:
		return s.orElse(s.ofExpr(e.Left), e.Right)
	case *tree.Filter:
		return s.ofFilter(e)
	case *tree.Call:
		return s.likeFirst(e.Args)
	case *interp.Apply:
		return s.likeFirst(e.Args)
	}
	return sample{}
}

func (s *sampler) orElse(found sample, otherwise tree.Expr) sample {
	if _, isLiteral := otherwise.(*tree.Const); found.known || isLiteral {
		return found // a literal only stands in for what the real data will have
	}
	return s.ofExpr(otherwise)
}

// ofFilter knows first and last, which most dialects have as filters and as members, and which mean the same in all.
func (s *sampler) ofFilter(f *tree.Filter) sample {
	if (f.Name == "first" || f.Name == "last") && len(f.Args) == 1 {
		return s.ofMember(s.ofExpr(f.Args[0]), f.Name)
	}
	return s.likeFirst(f.Args)
}

func (s *sampler) likeFirst(args []tree.Expr) sample {
	if len(args) == 0 {
		return sample{}
	}
	first := s.ofExpr(args[0])
	first.alike = true
	return first
}

// ofMember returns the sample of an object's member or a list's item.
func (s *sampler) ofMember(of sample, key string) sample {
	if !of.known {
		return sample{}
	}
	member, found := value.Get(of.value, key)
	if !found && (s.Dialect.Rules.FoldNames || s.Dialect.Rules.FoldFields) {
		member, found = value.GetFold(of.value, key)
	}
	if !found && value.KindOf(of.value) == value.KindList {
		member, found = itemOf(of.value, key)
	}
	return sample{value: value.Of(member), known: found, alike: of.alike}
}

func itemOf(list any, key string) (any, bool) {
	length := value.Len(list)
	i, err := strconv.Atoi(key)
	switch {
	case key == "first":
		i = 0
	case key == "last":
		i = length - 1
	case err != nil:
		return nil, false
	}
	if i < 0 || i >= length {
		return nil, false
	}
	return value.At(list, i), true
}

// keys returns the names of the sample's members that an author can write after a dot.
func (s sample) keys() []string {
	if !s.known {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(value.Keys(s.value)), func(key string) bool { return !isName(key) })
}

// preview returns the sample as JSON on one short line, or "" if there is nothing true to show.
func (s sample) preview() string {
	if _, isOpaque := s.value.(value.Opaque); !s.known || s.alike || isOpaque {
		return ""
	}
	return string(appendPreview(nil, s.value))
}

// previewLength is the number of bytes after which a preview leaves out further items and members.
const previewLength = 200

func appendPreview(dst []byte, v any) []byte {
	v = value.Of(v)
	switch value.KindOf(v) {
	case value.KindList:
		return appendParts(dst, "[]", value.Len(v), func(dst []byte, i int) []byte {
			return appendPreview(dst, value.At(v, i))
		})
	case value.KindObject:
		keys := value.Keys(v)
		return appendParts(dst, "{}", len(keys), func(dst []byte, i int) []byte {
			member, _ := value.Get(v, keys[i])
			return appendPreview(append(strconv.AppendQuote(dst, keys[i]), ": "...), member)
		})
	default:
	}
	if text, isString := v.(string); isString {
		return strconv.AppendQuote(dst, cutAfter(text, previewLength))
	}
	encoded, err := json.Marshal(v)
	if err != nil { // JSON has no NaN
		return fmt.Append(dst, v)
	}
	return append(dst, encoded...)
}

// appendParts appends items or members between a pair of brackets, for as long as there is room.
func appendParts(dst []byte, brackets string, count int, appendPart func(dst []byte, i int) []byte) []byte {
	dst = append(dst, brackets[0])
	for i := range count {
		if i > 0 {
			dst = append(dst, ", "...)
		}
		if len(dst) > previewLength {
			dst = append(dst, "…"...)
			break
		}
		dst = appendPart(dst, i)
	}
	return append(dst, brackets[1])
}
