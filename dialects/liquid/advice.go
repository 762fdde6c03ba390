package liquid

import (
	"path"
	"slices"
	"strings"
)

// The filters that Jekyll and Shopify add to standard Liquid.
var (
	jekyllFilters = strings.Fields(`absolute_url array_to_sentence_string cgi_escape date_to_long_string
		date_to_rfc822 date_to_string date_to_xmlschema find_exp group_by group_by_exp inspect jsonify markdownify
		normalize_whitespace number_of_words pop push relative_url sample sassify scssify shift slugify smartify
		strip_index to_integer unshift uri_escape where_exp xml_escape`)
	shopifyFilters = strings.Fields(`camelize default_errors default_pagination format_address handle handleize
		highlight json md5 pluralize sha1 sha256 sort_by t translate url_escape url_param_escape weight_with_unit within`)
	shopifyFamilies = strings.Fields(`*_url *_tag color_* font_* hmac_* link_to* metafield_* money* payment_* url_for_*`)
)

// hostOfFilter names the program that adds a filter to standard Liquid, or returns "".
func hostOfFilter(name string) string {
	isOfFamily := func(pattern string) bool {
		matches, _ := path.Match(pattern, name) // the patterns are well formed
		return matches
	}
	switch {
	case slices.Contains(jekyllFilters, name):
		return "Jekyll"
	case slices.Contains(shopifyFilters, name) || slices.ContainsFunc(shopifyFamilies, isOfFamily):
		return "Shopify themes"
	}
	return ""
}

// filterAdvice covers the names that related languages give to Liquid's filters.
func filterAdvice() map[string]string {
	return map[string]string{
		"upper":  "write upcase",
		"lower":  "write downcase",
		"trim":   "write strip",
		"length": "write size",
	}
}
