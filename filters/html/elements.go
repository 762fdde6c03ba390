package html

// IsVoid reports whether the element of this name, in lower case, never has content or an end tag.
func IsVoid(name string) bool {
	switch name {
	case "area", "base", "basefont", "bgsound", "br", "col", "embed", "frame", "hr", "img", "input",
		"isindex", "keygen", "link", "meta", "param", "source", "track", "wbr":
		return true
	}
	return false
}
