package web

import (
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/filters/xml"
)

// A blankAction says what the filter does with an element that holds nothing but white space.
type blankAction uint8

const (
	keepBlank blankAction = iota
	removeBlank
	padBlank // with a no-break space
)

// An elementRule is what the HTML filter allows of one element.
type elementRule struct {
	// name is the one that it is written with.
	name       string
	attributes []string
	whenBlank  blankAction
}

// The attributes that several elements share.
const (
	core   = "class dir id lang style title "
	cell   = core + "abbr align bgcolor bordercolor char charoff rowspan valign "
	column = core + "align char charoff valign "
	media  = "class dir id title src contenteditable contextmenu draggable hidden tabindex "
	wiki   = " init if foreach where block function" // for every element
)

// allowedElements lists the elements that the filter keeps. A name may be
// followed by others that are rewritten to it, as in strong/b.
var allowedElements = []struct {
	names, attributes string
	whenBlank         blankAction
}{
	{names: "abbr acronym bdo big center cite code/kbd/samp/tt dd dfn dt", attributes: core},
	{names: "fieldset noframes noscript small var", attributes: core},
	{names: "aside footer header hgroup nav section", attributes: core, whenBlank: removeBlank},
	{names: "em/i strike/s strong/b sub sup u", attributes: core, whenBlank: removeBlank},
	{names: "address caption", attributes: core + "align"},
	{names: "div span", attributes: core + "align", whenBlank: removeBlank},
	{names: "p", attributes: core + "align", whenBlank: padBlank},
	{names: "h1 h2 h3 h4 h5 h6", attributes: core + "align name", whenBlank: removeBlank},
	{names: "pre/listing/plaintext/xmp", attributes: core + "align width", whenBlank: padBlank},
	{names: "font", attributes: core + "color face size", whenBlank: removeBlank},
	{names: "br", attributes: "class id style title clear"},
	{names: "hr", attributes: core + "align noshade size width"},
	{names: "q", attributes: core + "cite"},
	{names: "blockquote", attributes: core + "cite", whenBlank: removeBlank},
	{names: "del ins", attributes: core + "cite datetime"},

	{names: "ol/dir/menu", attributes: core + "compact start type", whenBlank: removeBlank},
	{names: "ul", attributes: core + "compact type", whenBlank: removeBlank},
	{names: "li", attributes: core + "type value", whenBlank: removeBlank},
	{names: "dl", attributes: core + "compact"},

	{
		names:      "a",
		attributes: core + "accesskey charset coords fileid href hreflang name rel rev shape tabindex target template type",
	},
	{
		names: "img",
		attributes: core + "align alt border fileid height hspace ialign ismap longdesc name size_type src " +
			"usemap vspace width",
	},
	{names: "map", attributes: core + "name"},
	{names: "area", attributes: core + "accesskey alt coords href nohref shape tabindex target"},

	{
		names:      "table",
		attributes: core + "align bgcolor border bordercolor cellpadding cellspacing frame height rules summary width",
		whenBlank:  removeBlank,
	},
	{names: "thead tbody tfoot", attributes: column},
	{names: "col colgroup", attributes: column + "span width"},
	{names: "tr", attributes: cell, whenBlank: removeBlank},
	{names: "td th", attributes: cell + "axis colspan headers height nowrap scope width", whenBlank: padBlank},

	{
		names: "input",
		attributes: core + "accept accesskey align alt checked disabled ismap maxlength name readonly size src " +
			"tabindex type usemap value",
	},
	{names: "button", attributes: core + "accesskey disabled name tabindex type value"},
	{names: "textarea", attributes: core + "accesskey cols disabled name readonly rows tabindex"},
	{names: "select", attributes: core + "disabled multiple name size tabindex"},
	{names: "option", attributes: core + "disabled label selected value"},
	{names: "optgroup", attributes: core + "disabled label"},
	{names: "label", attributes: core + "accesskey for"},
	{names: "legend", attributes: core + "accesskey align"},
	{names: "nobr", attributes: core + "disabled"},

	{names: "audio", attributes: media + "autoplay controls loop"},
	{names: "video", attributes: media + "autoplay controls loop height poster width"},
	{names: "source", attributes: media + "media type"},
}

// elementRules maps each name of [allowedElements] to its rule.
var elementRules = sync.OnceValue(func() map[string]*elementRule {
	rules := map[string]*elementRule{}
	for _, group := range allowedElements {
		attributes := strings.Fields(group.attributes + wiki)
		for element := range strings.FieldsSeq(group.names) {
			spellings := strings.Split(element, "/")
			for _, name := range spellings {
				rules[name] = &elementRule{name: spellings[0], attributes: attributes, whenBlank: group.whenBlank}
			}
		}
	}
	return rules
})

// ruleFor returns nil for an element that is not allowed.
func ruleFor(n *xml.Node) *elementRule { return elementRules()[strings.ToLower(n.Name)] }

// listed returns those of an element's attributes that the rule allows.
func (rule *elementRule) listed(attrs []*xml.Node) []*xml.Node {
	return slices.DeleteFunc(slices.Clone(attrs), func(attr *xml.Node) bool {
		return !slices.Contains(rule.attributes, strings.ToLower(attr.Name))
	})
}

// SafeAttributes applies the home engine's safe mode to an XML literal in an
// expression string. It returns the attributes that stay, or false if the whole element goes.
func SafeAttributes(name string, attrs []*xml.Node) ([]*xml.Node, bool) {
	if name == "html" || name == "body" { // they only hold content together
		return attrs, true
	}
	rule := elementRules()[strings.ToLower(name)]
	if rule == nil {
		return nil, false
	}
	return rule.listed(attrs), true
}
