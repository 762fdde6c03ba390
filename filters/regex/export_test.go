package regex

// Regexp was released as a comparable type.
var _ map[Regexp]bool

// HasScan reports whether a plain scan matches the pattern.
func (re *Regexp) HasScan() bool { return re.scan != nil }

// WithoutScan returns the pattern as regexp2 alone matches it.
func (re *Regexp) WithoutScan() *Regexp {
	general := *re
	general.scan = nil
	return &general
}

// WithoutQuickTry returns the pattern with no time for a match on the render's own goroutine.
func (re *Regexp) WithoutQuickTry() (*Regexp, error) {
	slow := re.WithoutScan()
	var err error
	slow.engine, err = re.newEngine(-quickTime * 10)
	return slow, err
}
