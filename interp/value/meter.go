package value

import "reflect"

// A Meter estimates the memory that template values keep alive. What several of
// them share is counted once. It does not look inside a host's own types.
//
// The zero Meter is ready to use.
type Meter struct {
	// Bytes is the estimate so far.
	Bytes int

	seen    map[uintptr]int // the most that was counted at each address
	pending [][]any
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
	address := uintptr(reflect.ValueOf(v).UnsafePointer())
	known := m.seen[address]
	if size <= known {
		return 0
	}
	m.seen[address] = size
	return size - known
}

func (m *Meter) addString(s string) {
	m.Bytes += boxSize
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
