package value

import (
	"cmp"
	"reflect"
	"slices"
	"sort"
	"weak"
)

// A Meter estimates the memory that template values keep alive. What several of
// them share is counted once. It does not look inside a host's own types.
//
// The zero Meter is ready to use.
type Meter struct {
	// Bytes is the estimate so far.
	Bytes int

	seen    map[uintptr]int // the most that was counted at each address
	pending [][]any
	wholes  []whole // sorted, and apart from each other
}

// A Backing is the memory of a string, all of which any part of the string keeps
// alive. The Backing itself does not.
type Backing struct {
	start weak.Pointer[byte]
	size  int
}

// BackingOf returns the backing of a string that is not empty.
func BackingOf(s string) Backing { return Backing{start: weak.Make(firstByte(s)), size: len(s)} }

// A whole is a [Backing] that is kept alive while a meter works.
type whole struct {
	first      *byte
	start, end uintptr
}

func addressOf(pointer any) uintptr { return uintptr(reflect.ValueOf(pointer).UnsafePointer()) }

// Watch makes the meter count a whole backing for any string inside it. It
// returns those of the backings that are still in memory.
func (m *Meter) Watch(backings []Backing) []Backing {
	var found []whole
	for _, b := range backings {
		if first := b.start.Value(); first != nil {
			found = append(found, whole{first: first, start: addressOf(first), end: addressOf(first) + uintptr(b.size)})
		}
	}
	slices.SortFunc(found, func(a, b whole) int { return cmp.Compare(a.start, b.start) })
	m.wholes = nil
	for _, w := range found {
		if last := len(m.wholes) - 1; last >= 0 && w.start < m.wholes[last].end {
			m.wholes[last].end = max(m.wholes[last].end, w.end)
		} else {
			m.wholes = append(m.wholes, w)
		}
	}
	alive := make([]Backing, len(m.wholes))
	for i, w := range m.wholes {
		alive[i] = Backing{start: weak.Make(w.first), size: int(w.end - w.start)}
	}
	return alive
}

// wholeOf returns the watched backing that a string lies in, or nil.
func (m *Meter) wholeOf(s string) *whole {
	if s == "" || len(m.wholes) == 0 {
		return nil
	}
	address := addressOf(firstByte(s))
	i := sort.Search(len(m.wholes), func(i int) bool { return address < m.wholes[i].end })
	if i == len(m.wholes) || address < m.wholes[i].start {
		return nil
	}
	return &m.wholes[i]
}

// The sizes that a [Meter] assumes, in bytes.
const (
	itemSize      = 16 // an interface
	boxSize       = 16 // the number or string header that one points to
	containerSize = 32
	keySize       = 32

	// sharedString is the length from which a string is worth remembering.
	sharedString = 128
)

// ShallowSize estimates the bytes of a value itself, without those of the strings and containers in it.
func ShallowSize(v any) int {
	switch v := v.(type) {
	case string:
		return boxSize + len(v)
	case HTML:
		return boxSize + len(v)
	case nil, bool, int64, float64:
		return 0
	case []any:
		return containerSize + len(v)*(itemSize+boxSize)
	case *Map:
		return containerSize + v.Len()*(itemSize+boxSize+keySize)
	case Sized:
		return v.Size()
	}
	return 0
}

// Add counts values. It calls more now and then, and stops early if that returns false.
func (m *Meter) Add(values []any, more func() bool) {
	const batch = 1024
	m.pending = append(m.pending[:0], values)
	for counted := 1; len(m.pending) > 0; counted++ {
		last := len(m.pending) - 1
		list := m.pending[last]
		if len(list) <= 1 {
			m.pending = m.pending[:last]
		} else {
			m.pending[last] = list[1:]
		}
		if len(list) > 0 {
			m.addOne(list[0])
		}
		if counted%batch == 0 && !more() {
			return
		}
	}
}

func (m *Meter) addOne(v any) {
	switch x := v.(type) {
	case int64, float64:
		m.Bytes += boxSize / 2
	case string:
		m.addString(x)
	case HTML:
		m.addString(string(x))
	case []any:
		m.addList(x)
	case Tuple:
		m.addList(x)
	case *Map:
		m.addMap(x)
	case map[string]any:
		if m.growth(v, len(x)) > 0 {
			m.Bytes += containerSize + len(x)*(itemSize+keySize)
			members := make([]any, 0, len(x))
			for _, member := range x {
				members = append(members, member)
			}
			m.pending = append(m.pending, members)
		}
	case Holder:
		m.Bytes += containerSize
		m.pending = append(m.pending, x.Held())
	case Sized:
		if reflect.TypeOf(v).Kind() == reflect.Pointer {
			m.Bytes += m.growth(v, x.Size())
		} else {
			m.Bytes += x.Size()
		}
	}
}

// growth returns by how much a size exceeds what was counted at the address of v before.
func (m *Meter) growth(v any, size int) int {
	if m.seen == nil {
		m.seen = map[uintptr]int{}
	}
	address := addressOf(v)
	known := m.seen[address]
	if size <= known {
		return 0
	}
	m.seen[address] = size
	return size - known
}

func (m *Meter) addString(s string) {
	m.Bytes += boxSize
	if w := m.wholeOf(s); w != nil {
		m.Bytes += m.growth(w.first, int(w.end-w.start))
		return
	}
	if len(s) < sharedString {
		m.Bytes += len(s)
		return
	}
	m.Bytes += m.growth(s, len(s))
}

func (m *Meter) addList(list []any) {
	m.Bytes += containerSize
	if unseen := m.growth(list, len(list)); unseen > 0 {
		m.Bytes += unseen * itemSize
		m.pending = append(m.pending, list[len(list)-unseen:])
	}
}

func (m *Meter) addMap(object *Map) {
	if object.Len() == 0 {
		m.Bytes += containerSize
		return
	}
	m.addList(object.values)
	if m.growth(object.shape, object.Len()) > 0 {
		for _, key := range object.shape.keys {
			m.Bytes += keySize - boxSize
			m.addString(key)
		}
	}
}
