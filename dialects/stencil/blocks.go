package stencil

import (
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// inheritance is a render's state of blocks. It is also the variable block,
// whose members are the latest text of each block that has been rendered.
type inheritance struct {
	blocks map[string]*blockState
	// rendered lists the names of the blocks that have a text.
	rendered []string
	// queued lists the blocks that have been given overrides.
	queued []*blockState
	// parents counts the extends that are running.
	parents int
	// size is the room, in bytes, that the texts take.
	size int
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
		b.overrides = b.overrides[:0]
		b.isQueued = false
	}
	in.queued = in.queued[:0]
}

// runBlock writes a block. Its own body always runs, and then each override,
// least derived first, with the text so far as block.super.
func (in *inheritance) runBlock(r *interp.Render, name string, own *interp.Body) error {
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
		block = superShape.Map(super)
	}
	return r.Scoped(func() error {
		r.Set("block", block)
		return r.Call(body)
	})
}

// remember keeps a copy of the text that a block wrote.
func (in *inheritance) remember(r *interp.Render, name string, text []byte) {
	b := in.block(name)
	if !b.hasText {
		b.hasText = true
		in.rendered = append(in.rendered, name)
	}
	in.size -= cap(b.text)
	b.text = append(b.text[:0], text...)
	in.size += cap(b.text)
}

// Keys lists the blocks that have been rendered.
func (in *inheritance) Keys() []string { return in.rendered }

// Get returns the latest text of a block.
func (in *inheritance) Get(name string) (any, bool) {
	b := in.blocks[name]
	if b == nil || !b.hasText {
		return nil, false
	}
	return string(b.text), true
}

// Size returns the bytes that the texts take.
func (in *inheritance) Size() int { return in.size }

// Reset prepares for another render, and keeps the room that this one needed unless that is large.
func (in *inheritance) Reset() {
	const mostBytes, mostBlocks = 1 << 20, 256
	if in.size > mostBytes || len(in.blocks) > mostBlocks {
		*in = inheritance{}
		return
	}
	in.forgetOverrides()
	for _, name := range in.rendered {
		in.blocks[name].hasText = false
	}
	in.rendered = in.rendered[:0]
	in.parents = 0
}
