package liquid

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// state is what tags remember during a render. An include shares it, and a render tag starts a new one.
type state struct {
	counters    map[string]any
	cycles      map[any]int // the next position of each group
	lastChanged []byte      // what the latest ifchanged rendered

	// Where each loop ended, by its name. Every loop writes one, so the first few need no map.
	firstRecords [4]loopRecord
	moreRecords  map[string]*int64

	partials  int  // how many are running
	inARender bool // one of them was started by a render tag
}

func (s *state) ResetLocal() { *s = state{} }

func (s *state) Size() int { return cap(s.lastChanged) }

type loopRecord struct {
	name string
	end  int64
}

// loopRecord returns where the loop of a name keeps the position after its last item.
func (s *state) loopRecord(name string) *int64 {
	for i := range s.firstRecords {
		if record := &s.firstRecords[i]; record.name == name || record.name == "" {
			record.name = name
			return &record.end
		}
	}
	if s.moreRecords == nil {
		s.moreRecords = map[string]*int64{}
	}
	if s.moreRecords[name] == nil {
		s.moreRecords[name] = new(int64)
	}
	return s.moreRecords[name]
}

func (l *lowering) incrementTag(t *syntax.Increment) tree.Stmt { return count(t.Pos.Offset, t.Name, 1) }

func (l *lowering) decrementTag(t *syntax.Decrement) tree.Stmt {
	return count(t.Pos.Offset, t.Name, -1)
}

// count moves a counter by one. It prints the value before going up, and after going down.
// Counters live among the data: one starts from a number there, and assigned variables hide it.
func count(at int, name string, change int64) tree.Stmt {
	step, _, _ := ruby.NumberOf(change)
	move := func(r *interp.Render, _ []any, _ []*interp.Body) error {
		s := interp.Local[state](r)
		before, known := s.counters[name]
		if !known {
			before, _ = r.Get(r.Data(), name)
		}
		if !ruby.Truth(before) {
			before = int64(0)
		}
		if !ruby.IsNumber(before) {
			return fmt.Errorf("the counter %s cannot start from the data, where it is %s",
				grammar.Quote(name), ruby.TypeName(before))
		}
		after, err := add(before, step)
		if err != nil {
			return err
		}
		if s.counters == nil {
			s.counters = map[string]any{}
		}
		s.counters[name] = after
		r.SetGlobal(name, after)
		if change > 0 {
			return r.Print(before)
		}
		return r.Print(after)
	}
	return &interp.Action{At: at, Func: move, Defines: []string{name}}
}

func add(number any, step ruby.Number) (any, error) {
	n, _, err := ruby.NumberOf(number)
	if err != nil {
		return nil, err
	}
	sum, err := n.Plus(step)
	if err != nil {
		return nil, err
	}
	return sum.Value()
}

func (l *lowering) cycleTag(t *syntax.Cycle) tree.Stmt {
	group, values := t.Parts()
	args := make([]tree.Expr, 1+len(values))
	for i, v := range values {
		args[1+i] = l.value(v)
	}
	if group != nil {
		args[0] = l.value(group)
	}
	unnamed := unnamedGroup(t, args[1:])
	next := func(r *interp.Render, args []any) (any, error) {
		key := unnamed
		if group != nil {
			var err error
			key, err = ruby.Identity(r, args[0])
			if err != nil {
				return nil, err
			}
		}
		return interp.Local[state](r).advanceCycle(key, args[1:]), nil
	}
	return &tree.Print{At: t.Pos.Offset, Value: passing(t.Pos.Offset, next, args...)}
}

// unnamedGroup returns the key of a cycle without a name. Cycles of the same
// literals share one, and a cycle with a variable has its own.
func unnamedGroup(t *syntax.Cycle, values []tree.Expr) any {
	type literals string
	var key strings.Builder
	for _, v := range values {
		literal, ok := v.(*tree.Const)
		if !ok {
			return t
		}
		key.WriteString(strconv.Quote(fmt.Sprintf("%T %[1]v", literal.Value)))
	}
	return literals(key.String())
}

// advanceCycle returns the value at a group's position, or nil if there are too few, and moves on.
func (s *state) advanceCycle(group any, values []any) any {
	if s.cycles == nil {
		s.cycles = map[any]int{}
	}
	position := s.cycles[group]
	s.cycles[group] = position + 1
	if position+1 >= len(values) {
		delete(s.cycles, group)
	}
	if position >= len(values) {
		return nil
	}
	return values[position]
}

func (l *lowering) ifchangedTag(t *syntax.Ifchanged) tree.Stmt {
	dropRepeat := func(r *interp.Render, text []byte, _ bool) []byte {
		s := interp.Local[state](r)
		if bytes.Equal(text, s.lastChanged) {
			return nil
		}
		s.lastChanged = append(s.lastChanged[:0], text...)
		return text
	}
	return &interp.Edit{Body: l.body(t.Body), Func: dropRepeat}
}
