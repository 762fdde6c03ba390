package datafile

import (
	"strconv"
	"strings"
)

// An outliner copies a TOML file with the number of a mark in place of each
// scalar, and one more at the start of each list and table. On the way it
// applies the limits, which the library does not have. It judges no syntax: the
// outline is only read if the library accepts the file.
type outliner struct {
	*input
	outline strings.Builder
	marks   []mark
	// enclosing holds the table of the latest header, and then the lists and inline tables around pos.
	enclosing []tomlPath
	// pathBytes estimates the memory that the library takes for the full names of the keys so far.
	pathBytes int
	standIns  []standIn // in the order of the file
}

// A standIn is text that the library gets in place of two bytes that it would misread.
type standIn struct {
	offset int
	text   string
}

// standInSize is how many bytes of the file a standIn replaces.
const standInSize = 2

// A mark is the place of a value in the file.
type mark struct {
	start, end int
	found      bool // in what the library returned
}

// Keys that no real file has, each also as TOML writes it.
const (
	// markKey holds the mark of a table.
	markKey       = "\x00patois"
	quotedMarkKey = `"\u0000patois"`
	// emptyKey stands in for "", which the library confuses with the table that holds it.
	emptyKey       = "\x00empty"
	quotedEmptyKey = `"\u0000empty"`
)

// A tomlPath measures the full name of a table or list.
type tomlPath struct {
	depth, bytes int
	isList       bool
}

func (o *outliner) scan() error {
	o.enclosing = []tomlPath{{depth: 1}}
	var holder tomlPath // of the key that was just read
	afterKey := false
	for o.pos < len(o.text) {
		c := o.text[o.pos]
		innermost := o.enclosing[len(o.enclosing)-1]
		var err error
		switch {
		case c == '#':
			o.pos += len(o.restOfLine())
		case strings.IndexByte(whiteSpace+",", c) >= 0:
			o.copyBytes(1)
		case c == ']' || c == '}':
			o.enclosing = o.enclosing[:max(1, len(o.enclosing)-1)]
			afterKey = false
			o.copyBytes(1)
		case innermost.isList:
			err = o.scanValue(innermost)
		case afterKey:
			afterKey = false
			err = o.scanValue(holder)
		case c == '[':
			err = o.scanHeader()
		default:
			afterKey = true
			holder, err = o.scanKey(innermost, '=')
			o.copyBytes(1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (o *outliner) copyBytes(n int) {
	end := min(o.pos+n, len(o.text))
	o.outline.WriteString(o.text[o.pos:end])
	o.pos = end
}

// addMark returns the number, as text, of a new mark for the size bytes at an offset.
func (o *outliner) addMark(start, size int) string {
	o.marks = append(o.marks, mark{start: start, end: start + size})
	return strconv.Itoa(len(o.marks) - 1)
}

// scanHeader outlines [name] or [[name]].
func (o *outliner) scanHeader() error {
	start := o.pos
	table, err := o.scanKey(tomlPath{depth: 1}, ']')
	if err != nil {
		return err
	}
	table.depth++
	o.enclosing[0] = table
	o.copyBytes(1)
	if strings.HasPrefix(o.text[start:], "[[") {
		o.copyBytes(1)
	}
	o.outline.WriteString("\n" + quotedMarkKey + "=" + o.addMark(start, 0) + "\n")
	return nil
}

// scanKey copies a dotted key up to the byte that ends it, and returns the path of the table that holds its last part.
func (o *outliner) scanKey(path tomlPath, end byte) (tomlPath, error) {
	for o.pos < len(o.text) && o.text[o.pos] != end && o.text[o.pos] != '\n' {
		size := max(1, tomlStringSize(o.text[o.pos:]))
		path.bytes += size
		switch o.text[o.pos : o.pos+size] {
		case `""`, "''":
			o.standIns = append(o.standIns, standIn{offset: o.pos, text: quotedEmptyKey})
			o.outline.WriteString(quotedEmptyKey)
			o.pos += size
			continue
		case ".":
			path.depth++
			if err := o.chargePath(path); err != nil {
				return path, err
			}
		}
		o.copyBytes(size)
	}
	return path, o.chargePath(path)
}

// withStandIns returns the text for the library.
func (o *outliner) withStandIns() string {
	if len(o.standIns) == 0 {
		return o.text
	}
	var text strings.Builder
	copied := 0
	for _, s := range o.standIns {
		text.WriteString(o.text[copied:s.offset] + s.text)
		copied = s.offset + standInSize
	}
	return text.String() + o.text[copied:]
}

// offsetInFile converts an offset in the result of [outliner.withStandIns].
func (o *outliner) offsetInFile(offset int) int {
	for _, s := range o.standIns {
		if offset > s.offset {
			offset = max(s.offset, offset-len(s.text)+standInSize)
		}
	}
	return offset
}

// scanTime mends two faults of the library in a scalar at pos that may be a
// time: it refuses a leap second, and accepts an offset of 60 minutes.
func (o *outliner) scanTime(scalar string) error {
	colon := strings.IndexByte(scalar, ':')
	if colon < 0 || strings.IndexByte(digits, scalar[0]) < 0 {
		return nil
	}
	if seconds := colon + len(":00:"); seconds < len(scalar) && strings.HasPrefix(scalar[seconds-1:], ":60") {
		o.standIns = append(o.standIns, standIn{offset: o.pos + seconds, text: "59"})
	}
	if strings.ContainsAny(scalar[colon:], "+-") && strings.HasSuffix(scalar, ":60") {
		return o.errorf(o.pos, "the minutes of an offset end at 59")
	}
	return nil
}

// chargePath counts the copies of a whole path that the library keeps for each
// key, so that a long table name above many keys cannot fill the memory.
func (o *outliner) chargePath(path tomlPath) error {
	const (
		stringHeaderSize = 16
		copies           = 4
		// freeBytes keeps a low limit on size from refusing a file that is within it.
		freeBytes = 64 << 20
	)
	if err := o.limits.CheckDataDepth(path.depth); err != nil {
		return o.limitError(o.pos, err)
	}
	o.pathBytes += copies * (path.bytes + stringHeaderSize*path.depth)
	if err := o.limits.CheckDataSize(max(0, o.pathBytes-freeBytes)); err != nil {
		return o.limitError(o.pos, rewordLimit(err, "the full names of the TOML keys take more than %d bytes"))
	}
	return nil
}

// scanValue outlines the scalar at pos, or the bracket that opens a list or table.
func (o *outliner) scanValue(holder tomlPath) error {
	start := o.pos
	opener := o.text[start]
	if opener != '[' && opener != '{' {
		size := tomlScalarSize(o.text[start:])
		err := o.scanTime(o.text[start : start+size])
		o.pos += size
		o.outline.WriteString(o.addMark(start, size))
		return err
	}
	inner := tomlPath{depth: holder.depth + 1, bytes: holder.bytes, isList: opener == '['}
	o.enclosing = append(o.enclosing, inner)
	if err := o.chargePath(inner); err != nil {
		return err
	}
	o.copyBytes(1)
	if !inner.isList {
		o.outline.WriteString(quotedMarkKey + "=")
	}
	o.outline.WriteString(o.addMark(start, 0) + ",")
	return nil
}

func tomlScalarSize(text string) int {
	if size := tomlStringSize(text); size > 0 {
		return size
	}
	size := strings.IndexAny(text, ",]}#\n[{")
	if size < 0 {
		size = len(text)
	}
	return max(1, len(strings.TrimRight(text[:size], blanks)))
}

// tomlStringSize measures the string that starts text, and returns 0 if none does.
func tomlStringSize(text string) int {
	quote := text[:1]
	if quote != `"` && quote != "'" {
		return 0
	}
	closer := quote
	if strings.HasPrefix(text, quote+quote+quote) {
		closer = text[:3]
	}
	for i := len(closer); i < len(text); i++ {
		switch {
		case text[i] == '\\' && quote == `"`:
			i++
		case len(closer) == 1 && (text[i] == quote[0] || text[i] == '\n'):
			return i + 1
		case strings.HasPrefix(text[i:], closer): // quotes just before the last three belong to the string
			return len(text) - len(strings.TrimLeft(text[i:], quote))
		}
	}
	return len(text)
}
