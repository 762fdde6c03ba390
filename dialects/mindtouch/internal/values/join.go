package values

import (
	"slices"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Values never change, so a ..= in a loop would copy the whole of its left side
// in every round. To avoid that, a render remembers the long results of joining.
// If the left side is the latest thing in such a buffer, the right side is added
// in place. Earlier values see only the start of the buffer, which stays as it is.
// The interpreter does that for strings, and this file for lists and maps.

// The sizes from which a result is worth remembering.
const (
	longList = 64 // items
	longMap  = 32 // members
)

// Join is the operator "..".
func Join(r *interp.Render, a, b any) (any, error) {
	switch {
	case a == nil:
		return b, nil
	case b == nil:
		return a, nil
	case IsList(a) && IsList(b):
		return joinLists(r, a, b)
	case IsMap(a) && IsMap(b):
		return joinMaps(r, a, b)
	}
	s, aHasStr, err := toJoined(r, a)
	if err != nil {
		return nil, err
	}
	t, bHasStr, err := toJoined(r, b)
	if err != nil || !aHasStr && !bHasStr {
		return nil, err
	}
	return r.Concat(s, t)
}

// JoinedPart gives a value that prints as the text which v adds to a str that it is joined to.
func JoinedPart(r *interp.Render, v any) (any, error) {
	if v == nil || IsScalar(v) {
		return v, nil
	}
	s, _, err := toJoined(r, v)
	return s, err
}

// toJoined is [ToStr] with a warning for a value that the join leaves out.
func toJoined(r *interp.Render, v any) (s string, ok bool, err error) {
	s, ok, err = ToStr(r, v)
	if ok || err != nil {
		return s, ok, err
	}
	switch v := v.(type) {
	case *Selection:
		if len(v.Nodes) > 0 {
			err = r.Warnf(`".." leaves out XML; join it with ";", or take its text with xml.text`)
		}
	case *Function:
		err = r.Warnf(`".." leaves out the function %s; call it`, v.Func.Name)
	default:
		if value.Len(v) > 0 {
			err = r.Warnf(`".." leaves out a %s unless both sides are one`, TypeOf(v))
		}
	}
	return "", false, err
}

func joinLists(r *interp.Render, a, b any) (any, error) {
	size := value.Len(a) + value.Len(b)
	if err := r.Limits().CheckItems(size); err != nil {
		return nil, err
	}
	added, _ := value.Items(b)
	buffers := interp.Local[recent[*[]any]](r)
	list, _ := a.([]any)
	buffer, found := buffers.find(func(buffer *[]any) bool {
		return len(*buffer) == len(list) && &(*buffer)[0] == &list[0]
	})
	if found {
		*buffer = append(*buffer, added...)
		return slices.Clip(*buffer), nil
	}
	list, _ = value.Items(a)
	joined := append(append(make([]any, 0, max(size, 1)), list...), added...)
	if size >= longList {
		buffers.add(new(joined), size*BytesPerItem)
	}
	return joined, nil
}

func joinMaps(r *interp.Render, a, b any) (any, error) {
	grown, isGrown := a.(*grownMap)
	if !isGrown && value.Len(a) < longMap {
		return Merge(a, b), nil
	}
	if !isGrown || !grown.canGrow() {
		var err error
		grown, err = newGrownMap(r, a)
		if err != nil {
			return nil, err
		}
	}
	return grown.with(r, b)
}

// Merge returns a map with the members of two, of which the second wins.
func Merge(a, b any) *value.Map {
	first, _ := value.Entries(a)
	second, _ := value.Entries(b)
	both := first.Clone()
	for key, v := range second.All() {
		both.SetFold(key, v)
	}
	return both
}

// A mapLog records every value that the keys of a map have had.
type mapLog struct {
	members value.Map // of *history
	changes int
	// held lists every key and value, for measuring the memory.
	held []any
}

// A history is what a [mapLog] knows of one key.
type history struct{ settings []setting }

// A setting is the value that a key got by the nth change of its log.
type setting struct {
	change int
	value  any
}

// Opaque lets a value.Map hold it as it is.
func (*history) Opaque() {}

// A grownMap is a large map that joining made: its log, as that was after some number of changes.
type grownMap struct {
	log     *mapLog
	changes int
	keys    []string
}

// Held implements [value.Holder].
func (m *grownMap) Held() []any { return []any{m.log.held} }

// latest returns the map that the log now describes.
func (log *mapLog) latest() *grownMap {
	return &grownMap{log: log, changes: log.changes, keys: log.members.Keys()}
}

// record adds a value to the history of a key.
func (log *mapLog) record(past *history, key string, v any) {
	past.settings = append(past.settings, setting{change: log.changes, value: v})
	log.held = append(log.held, key, v)
}

// newGrownMap starts a log with the members of a map.
func newGrownMap(r *interp.Render, from any) (*grownMap, error) {
	log := new(mapLog)
	for _, key := range value.Keys(from) {
		if err := r.Check(); err != nil {
			return nil, err
		}
		v, _ := value.Get(from, key)
		past := new(history)
		log.members.Set(key, past)
		log.record(past, key, v)
	}
	return log.latest(), nil
}

// canGrow reports whether m is the latest state of its log, and that does not mostly hold replaced values.
func (m *grownMap) canGrow() bool { return m.changes == m.log.changes && m.changes <= 2*len(m.keys) }

// with records the members of a map in the log, and returns its new state.
func (m *grownMap) with(r *interp.Render, added any) (*grownMap, error) {
	log := m.log
	entries, _ := value.Entries(added)
	for key, v := range entries.All() {
		if err := r.Check(); err != nil {
			return nil, err
		}
		known, found := log.members.GetFold(key)
		if !found {
			known = new(history)
			log.members.Set(key, known)
		}
		log.changes++
		log.record(known.(*history), key, v)
	}
	return log.latest(), r.Limits().CheckItems(log.members.Len())
}

// Keys implements [value.Object].
func (m *grownMap) Keys() []string { return m.keys }

// Get implements [value.Object]. It ignores case.
func (m *grownMap) Get(key string) (any, bool) {
	known, found := m.log.members.GetFold(key)
	if !found {
		return nil, false
	}
	settings := known.(*history).settings
	later, _ := slices.BinarySearchFunc(settings, m.changes+1, func(s setting, change int) int {
		return s.change - change
	})
	if later == 0 {
		return nil, false
	}
	return settings[later-1].value, true
}
