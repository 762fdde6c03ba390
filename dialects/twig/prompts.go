package twig

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A Model answers prompt variables. Package llm has clients for the usual services.
type Model interface {
	// Answer returns one answer for each prompt, in order. The prompts differ
	// from each other, and about is the text that they ask about.
	Answer(ctx context.Context, about string, prompts []string) ([]string, error)
}

// A NamedModel is a [Model] that fills the variables model, modelId and modelProvider.
type NamedModel interface {
	Model
	Names() (name, id, provider string)
}

// WithModel has a model answer the prompts that a render reaches, in one call
// after the template's logic has run. Without one, a prompt gives "" and a warning.
func WithModel(m Model) interp.RenderOption {
	return func(r *interp.Render) { interp.Local[host](r).model = m }
}

// WithPromptContext sets the text that prompts ask about. Without it that is
// the page's HTML, reduced to its content.
func WithPromptContext(text string) interp.RenderOption {
	return func(r *interp.Render) { interp.Local[host](r).context = &text }
}

func modelVariable(m Model, variable string) string {
	named, ok := m.(NamedModel)
	if !ok {
		return ""
	}
	name, id, provider := named.Names()
	switch variable {
	case "modelId":
		return id
	case "modelProvider":
		return provider
	}
	return name
}

func promptFilters() []interp.Func {
	return []interp.Func{library.MarkdownFilter(), {
		Name:    "prompt",
		Doc:     "Makes the string literal of an output a prompt for the model, even without a page; with no model it gives nothing.",
		Example: `[{{"Summarize the page"|prompt}}]`, Result: "[]",
		// The lowering takes the filter out of every real prompt.
		Call: func(r *interp.Render, args []any) (any, error) {
			return args[0], r.Warnf(`"prompt" does nothing here: a prompt is a string literal at the start of {{ }}`)
		},
	}}
}

// prompt lowers an output that may be a prompt, and returns nil for any other.
func (l *lowering) prompt(o *syntax.Output) tree.Stmt {
	term := o.Value.First
	if len(o.Value.Rest)+len(term.Nots)+len(term.Operand.Steps) > 0 {
		return nil
	}
	text, explicit := strings.CutPrefix(term.Operand.Name, "prompt:")
	if term.Operand.String != "" {
		text = term.Operand.String.Text()
	} else if !explicit {
		return nil
	}
	filters := slices.DeleteFunc(slices.Clone(term.Filters), func(f *syntax.Filter) bool {
		return f.Name.Text == "prompt" && l.HasFilter("prompt")
	})
	explicit = explicit || len(filters) < len(term.Filters)
	at := term.Operand.Pos.Offset
	input := &interp.Apply{At: at, Func: func(r *interp.Render, _ []any) (any, error) {
		return interp.Local[prompts](r).input, nil
	}}
	return &interp.Action{
		At:     at,
		Bodies: []tree.Stmt{&tree.Print{At: o.Pos.Offset, Value: l.filters(input, filters)}},
		Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
			state := interp.Local[prompts](r)
			if explicit || interp.Local[host](r).page != nil {
				return state.reach(r, text, bodies[0])
			}
			state.input = text
			return r.Exec(bodies[0])
		},
	}
}

// prompts holds the prompts that a render has reached. Each leaves a
// placeholder in the output: a mark, its number and a semicolon. The mark is
// random and no template can read it, so no text can pass for a placeholder.
type prompts struct {
	mark    string
	reached []reachedPrompt
	numbers map[*interp.Body]int
	// first is the place of the first prompt, where a failed request is reported.
	first *interp.Error
	// input is what the filters of the running prompt get.
	input string
}

type reachedPrompt struct {
	text    string
	filters *interp.Body
}

func (p *prompts) reach(r *interp.Render, text string, filters *interp.Body) error {
	if interp.Local[host](r).model == nil {
		if err := r.Warnf("this prompt gives nothing, because no model is set (--model)"); err != nil {
			return err
		}
	}
	if p.numbers == nil {
		p.mark, p.numbers = randomMark(), map[*interp.Body]int{}
		errors.As(r.Errorf(grammar.KindRuntime, ""), &p.first)
	}
	n, seen := p.numbers[filters]
	if !seen {
		n = len(p.reached)
		p.numbers[filters], p.reached = n, append(p.reached, reachedPrompt{text, filters})
	}
	return r.WriteText(p.mark + strconv.Itoa(n) + ";")
}

// randomMark has no letters, so that a host's tag that changes case leaves it whole.
func randomMark() string {
	var digits [40]byte
	_, _ = rand.Read(digits[:]) // it never fails
	for i, b := range digits {
		digits[i] = '0' + b%10
	}
	return "\uFFFC" + string(digits[:])
}

// answerPrompts replaces the placeholders in one pass, so answers are never scanned.
func answerPrompts(r *interp.Render, output []byte) ([]byte, error) {
	p := interp.Local[prompts](r)
	if len(p.reached) == 0 {
		return output, nil
	}
	results, err := p.results(r)
	if err != nil {
		return nil, err
	}
	var finished []byte
	for len(finished) <= r.Limits().Output { // the render reports a longer one
		before, after, found := bytes.Cut(output, []byte(p.mark))
		if finished = append(finished, before...); !found {
			break
		}
		digits, rest, _ := bytes.Cut(after, []byte(";"))
		n, err := strconv.ParseUint(string(digits), 10, 31)
		if err != nil || int(n) >= len(results) {
			return nil, errors.New("a tag has changed the text that stands for a prompt")
		}
		finished, output = append(finished, results[n]...), rest
	}
	return finished, nil
}

// results gives the text for each prompt: its answer after its own filters.
func (p *prompts) results(r *interp.Render) ([]string, error) {
	h, results := interp.Local[host](r), make([]string, len(p.reached))
	if h.model == nil {
		return results, nil
	}
	answers, err := p.ask(r, h)
	if err != nil {
		return nil, err
	}
	interp.Local[library.Origin](r).Hidden = true
	for i, prompt := range p.reached {
		p.input = answers[prompt.text]
		results[i], err = r.Capture(func() error {
			return r.Isolated(nil, func() error { return r.Call(prompt.filters) })
		})
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

// ask sends the prompts that differ and are not blank, and maps each to its answer.
func (p *prompts) ask(r *interp.Render, h *host) (map[string]string, error) {
	var texts []string
	answers := map[string]string{}
	for _, prompt := range p.reached {
		if _, seen := answers[prompt.text]; !seen && js.TrimSpace(prompt.text) != "" {
			answers[prompt.text], texts = "", append(texts, prompt.text)
		}
	}
	if len(texts) == 0 {
		return answers, nil
	}
	about, err := h.promptContext(r)
	if err != nil {
		return nil, err
	}
	got, err := h.model.Answer(r.Context(), about, slices.Clone(texts))
	if err == nil && len(got) != len(texts) {
		err = fmt.Errorf("the model gave %d answers to %d prompts", len(got), len(texts))
	}
	if err != nil {
		return nil, p.failure(r, err)
	}
	for i, text := range texts {
		answers[text] = got[i]
	}
	return answers, nil
}

func (p *prompts) failure(r *interp.Render, err error) error {
	if stopped := context.Cause(r.Context()); stopped != nil {
		return stopped
	}
	p.first.Msg, p.first.Err = "the prompts got no answer: "+err.Error(), err
	return p.first
}
