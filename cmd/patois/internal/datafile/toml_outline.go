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
	// open holds the table of the latest header, and the lists and inline tables around pos.
	open []tomlPath
	key  tomlPath // of the value that comes next
	cost int
}

// A mark is the place of a value in the file.
type mark struct {
	at, end int
	found   bool // in what the library returned
}

// markKey holds the mark of a table. The second line is the same key as TOML writes it.
const (
	markKey       = "\x00patois"
	quotedMarkKey = `"\u0000patois"`
)

type tomlPath struct {
	depth, bytes int
	list         bool
}

func (o *outliner) scan() error {
	o.open = []tomlPath{{depth: 1}}
	wantValue := false
	for o.pos < len(o.text) {
		var err error
		switch c, inner := o.text[o.pos], o.open[len(o.open)-1]; {
		case c == '#':
			o.pos += len(o.line())
		case strings.IndexByte(jsonSpace+",", c) >= 0:
			o.copy(1)
		case c == ']' || c == '}':
			o.open, wantValue = o.open[:max(1, len(o.open)-1)], false
			o.copy(1)
		case inner.list:
			err = o.value(inner)
		case wantValue:
			wantValue, err = false, o.value(o.key)
		case c == '[':
			err = o.header()
		default:
			wantValue = true
			o.key, err = o.path(inner, '=')
			o.copy(1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (o *outliner) copy(n int) {
	end := min(o.pos+n, len(o.text))
	o.outline.WriteString(o.text[o.pos:end])
	o.pos = end
}

// mark writes the number of a new mark for the size bytes at an offset.
func (o *outliner) mark(before string, at, size int, after string) {
	o.outline.WriteString(before + strconv.Itoa(len(o.marks)) + after)
	o.marks = append(o.marks, mark{at: at, end: at + size})
}

func (o *outliner) header() (err error) {
	start := o.pos
	if o.open[0], err = o.path(tomlPath{depth: 1}, ']'); err != nil {
		return err
	}
	o.open[0].depth++
	if o.copy(1); strings.HasPrefix(o.text[start:], "[[") {
		o.copy(1)
	}
	o.mark("\n"+quotedMarkKey+"=", start, 0, "\n")
	return nil
}

// path copies a dotted key up to the byte that ends it, and returns the path of the table that holds its last part.
func (o *outliner) path(p tomlPath, end byte) (tomlPath, error) {
	for o.pos < len(o.text) && o.text[o.pos] != end && o.text[o.pos] != '\n' {
		size := max(1, tomlStringSize(o.text[o.pos:]))
		if p.bytes += size; o.text[o.pos] == '.' {
			p.depth++
			if err := o.charge(p); err != nil {
				return p, err
			}
		}
		o.copy(size)
	}
	return p, o.charge(p)
}

// charge counts the copies of a whole path that the library keeps for each key,
// so that a long table name above many keys cannot fill the memory.
func (o *outliner) charge(p tomlPath) error {
	if err := o.limits.CheckDataDepth(p.depth); err != nil {
		return o.limit(o.pos, err)
	}
	const stringHeader, copies = 16, 4
	o.cost += copies * (p.bytes + stringHeader*p.depth)
	if err := o.limits.CheckDataSize(max(0, o.cost-roomForPaths)); err != nil {
		return o.limit(o.pos, describe(err, "the full names of the TOML keys take more than %d bytes"))
	}
	return nil
}

// roomForPaths keeps a low limit on size from refusing a file that is within it.
const roomForPaths = 64 << 20

// value outlines the value at pos, or only its opener.
func (o *outliner) value(holder tomlPath) error {
	start, opener := o.pos, o.text[o.pos]
	if opener != '[' && opener != '{' {
		size := tomlScalarSize(o.text[start:])
		o.pos += size
		o.mark("", start, size, "")
		return nil
	}
	inner := tomlPath{holder.depth + 1, holder.bytes, opener == '['}
	o.open = append(o.open, inner)
	if err := o.charge(inner); err != nil {
		return err
	}
	if o.copy(1); inner.list {
		o.mark("", start, 0, ",")
	} else {
		o.mark(quotedMarkKey+"=", start, 0, ",")
	}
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

// tomlStringSize measures the string that starts text, and is 0 if none does.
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
