package stencil

import (
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// inheritance is a render's state of blocks.
type inheritance struct {
	blocks map[string]*blockState
	// rendered lists the names of the blocks that have a text.
	rendered []string
	// queued lists the blocks that have been given overrides.
	queued []*blockState
	// parents counts the extends that are running.
	parents int
	// size is the bytes of all texts, and uncounted those that the render's memory has not heard of yet.
	size      int
	uncounted int
}

// A blockState is what a render knows of the blocks of one name.
type blockState struct {
	// overrides are those that wait to be used, most derived first. Each is used once.
	overrides []*interp.Body
	isQueued  bool
	text      []byte
	hasText   bool
}

func (in *inheritance) block(name string) *blockState {
	b := in.blocks[name]
	if b == nil {
		if in.blocks == nil {
			in.blocks = map[string]*blockState{}
		}
		b = &blockState{}
		in.blocks[name] = b
	}
	return b
}

// runParent queues the overrides of a child and runs its parent, which is bodies[0].
// Those that are still unused when the outermost parent ends are forgotten.
func (in *inheritance) runParent(r *interp.Render, overrides []override, bodies []*interp.Body) error {
	if err := r.Step(len(overrides)); err != nil {
		return err
	}
	for _, o := range overrides {
		b := in.block(o.name)
		if !b.isQueued {
			b.isQueued = true
			in.queued = append(in.queued, b)
		}
		b.overrides = append(b.overrides, bodies[o.body])
	}
	in.parents++
	err := r.Exec(bodies[0])
	in.parents--
	if in.parents == 0 {
		in.forgetOverrides()
	}
	return err
}

func (in *inheritance) forgetOverrides() {
	for _, b := range in.queued {
		clear(b.overrides[:cap(b.overrides)])
		b.overrides = b.overrides[:0]
		b.isQueued = false
	}
	in.queued = in.queued[:0]
}

// runBlock writes a block. Its own body always runs, and then each override,
// least derived first, with the text so far as block.super.
func (in *inheritance) runBlock(r *interp.Render, name string, own *interp.Body) error {
	if in.uncounted > keptRoom {
		if err := r.Hold(in.uncounted); err != nil {
			return err
		}
		in.uncounted = 0
	}
	b := in.blocks[name]
	if b == nil || len(b.overrides) == 0 {
		return r.Exec(own)
	}
	overrides := b.overrides
	b.overrides = nil
	defer func() {
		if b.overrides == nil { // its room can serve the next child
			b.overrides = overrides[:0]
		}
	}()
	super, err := r.Capture(func() error { return r.Exec(own) })
	for i := len(overrides) - 1; i > 0 && err == nil; i-- {
		super, err = r.Capture(func() error { return runOverride(r, overrides[i], super) })
	}
	if err == nil {
		return runOverride(r, overrides[0], super)
	}
	// After a break or continue, the text so far stays.
	if tooLong := r.WriteText(super); tooLong != nil {
		return tooLong
	}
	return err
}

var (
	superShape = value.NewShape("super")
	emptySuper = superShape.Map("")
)

func runOverride(r *interp.Render, body *interp.Body, super string) error {
	block := emptySuper
	if super != "" {
		markup, err := r.Markup(super)
		if err != nil {
			return err
		}
		block = superShape.Map(markup)
	}
	return r.Scoped(func() error {
		r.Set("block", block)
		return r.Call(body)
	})
}

// keptRoom is the most bytes that are kept for later texts, beyond what the present ones need.
const keptRoom = 1 << 20

// remember keeps a copy of the text that a block wrote.
func (in *inheritance) remember(name string, text []byte) {
	b := in.block(name)
	if !b.hasText {
		b.hasText = true
		in.rendered = append(in.rendered, name)
	}
	in.size += len(text) - len(b.text)
	in.uncounted += len(text)
	if len(b.text) > 2*len(text) && len(b.text) > keptRoom/mostKeptBlocks {
		b.text = nil
	}
	b.text = append(b.text[:0], text...)
}

// Size returns the bytes that the texts take.
func (in *inheritance) Size() int { return in.size }

// mostKeptBlocks is the most names of blocks that are kept from one render to the next.
const mostKeptBlocks = 256

// ResetLocal prepares for another render, and keeps the room that this one needed unless that is large.
func (in *inheritance) ResetLocal() {
	in.forgetOverrides()
	room := 0
	for _, b := range in.blocks {
		room += cap(b.text)
		b.text = b.text[:0]
		b.hasText = false
	}
	*in = inheritance{blocks: in.blocks, rendered: in.rendered[:0], queued: in.queued}
	if room > keptRoom || len(in.blocks) > mostKeptBlocks {
		*in = inheritance{}
	}
}

// renderedBlocks is the variable block. Its members are the latest text of each block that has been rendered.
type renderedBlocks struct{ r *interp.Render }

func (v renderedBlocks) Keys() []string { return interp.Local[inheritance](v.r).rendered }

func (v renderedBlocks) Get(name string) (any, bool) {
	b := interp.Local[inheritance](v.r).blocks[name]
	if b == nil || !b.hasText {
		return nil, false
	}
	markup, err := v.r.Markup(string(b.text))
	if err != nil {
		panic(value.Fault{Err: err}) // the way for an Object to fail the render
	}
	return markup, true
}
