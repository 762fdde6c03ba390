package values

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

type Param struct {
	Name, Typ string
	Optional  bool
}

func ParseParams(list string) []Param {
	var params []Param
	for text := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == '(' || r == ',' || r == ')' }) {
		name, typ, _ := strings.Cut(strings.TrimSpace(text), ": ")
		name, optional := strings.CutSuffix(name, "?")
		params = append(params, Param{name, typ, optional})
	}
	return params
}

// Convert gives a str or uri as a string, a num as a float64, an int as an int,
// a list as a []any, a map as a *value.Map, and a bool, xml or any as it is.
func (p Param) Convert(r *interp.Render, arg any) (v any, ok bool, err error) {
	switch p.Typ {
	case "str":
		if _, isStr := arg.(string); isStr {
			return arg, true, nil
		}
		return ToStr(r, arg)
	case "uri":
		s, ok, err := ToStr(r, arg)
		return s, ok && web.IsAddress(s), err
	case "num":
		v, ok = ToNum(r, arg)
	case "int":
		f, isNum := ToNum(r, arg)
		n, fits := toInt(f)
		v, ok = n, isNum && fits
	case "bool":
		v, ok = ToBool(arg)
	case "list":
		list, isList := value.Items(arg)
		if plain, _ := arg.([]any); len(plain) > 0 && &plain[0] == &list[0] {
			return arg, true, nil // which saves boxing it again
		}
		if v, ok = list, isList; !ok {
			v, ok = value.Members(arg), IsMap(arg)
		}
	case "map":
		v, ok = value.Entries(arg)
	default:
		v, ok = arg, p.Typ == "any" || p.Typ == TypeOf(arg)
	}
	return v, ok, nil
}

func (p Param) Expects() string {
	return cmp.Or(map[string]string{"uri": "a valid address", "int": "a whole number of 32 bits", "xml": "xml"}[p.Typ], "a "+p.Typ)
}

// Describe shows a scalar, and names the type of anything else.
func Describe(v any) string {
	if s, ok := v.(string); ok {
		return fmt.Sprintf("%.40q", s)
	}
	return cmp.Or(string(AppendScalar(nil, v)), "of type "+TypeOf(v))
}
