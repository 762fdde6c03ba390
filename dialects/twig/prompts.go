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

// A PartialModel is a [Model] that can tell a prompt that it left out from an
// empty answer. A render asks it by AnswerByPrompt, and warns of each that is left out.
type PartialModel interface {
	Model
	// AnswerByPrompt is Answer with the answers keyed by their prompts.
	AnswerByPrompt(ctx context.Context, about string, prompts []string) (map[string]string, error)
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

func promptFilter() interp.Func {
	return interp.Func{
		Name: "prompt",
		Doc: "Makes the string literal of an output a prompt for the model, even without a page; " +
			"with no model it gives nothing.",
		Example: `[{{"Summarize the page"|prompt}}]`,
		Result:  "[]",
		// The lowering takes the filter out of every real prompt.
		Call: func(r *interp.Render, args []any) (any, error) {
			return args[0], r.Warnf(`"prompt" does nothing here: a prompt is a string literal at the start of {{ }}`)
		},
	}
}

// lowerPrompt lowers an output that may be a prompt, and returns nil for any other.
func (l *lowering) lowerPrompt(o *syntax.Output) tree.Stmt {
	term := o.Value.First
	if len(o.Value.Rest) > 0 || len(term.Nots) > 0 || len(term.Operand.Steps) > 0 {
		return nil
	}
	text, explicit := strings.CutPrefix(term.Operand.Name, "prompt:")
	if term.Operand.String != "" {
		text = l.stringValue(term.Operand)
	} else if !explicit {
		return nil
	}
	filters := slices.DeleteFunc(slices.Clone(term.Filters), func(f *syntax.Filter) bool {
		return f.Name.Text == "prompt" && l.HasFilter("prompt")
	})
	explicit = explicit || len(filters) < len(term.Filters)
	at := term.Operand.Pos.Offset
	input := &interp.Apply{At: at, Func: func(r *interp.Render, _ []any) (any, error) {
		state := interp.Local[prompts](r)
		if state.unanswered {
			return "", r.Warnf("the model gave no answer to the prompt %s", grammar.Quote(text))
		}
		return state.input, nil
	}}
	return &interp.Action{
		At:     at,
		Bodies: []tree.Stmt{l.printStmt(o, l.lowerFilters(input, filters))},
		Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
			state := interp.Local[prompts](r)
			if explicit || interp.Local[host](r).page != nil {
				return state.writePlaceholder(r, text, bodies[0])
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
	// firstPlace is an error at the first prompt, where a failed request is reported.
	firstPlace *interp.Error
	// input is what the filters of the running prompt get, unless the model left it unanswered.
	input      string
	unanswered bool
}

// A reachedPrompt is a prompt with the compiled filters that its answer goes through.
type reachedPrompt struct {
	text    string
	filters *interp.Body
}

func (p *prompts) writePlaceholder(r *interp.Render, text string, filters *interp.Body) error {
	if interp.Local[host](r).model == nil {
		if err := r.Warnf("this prompt gives nothing, because no model is set (WithModel)"); err != nil {
			return err
		}
	}
	if p.numbers == nil {
		p.mark = randomMark()
		p.numbers = map[*interp.Body]int{}
		errors.As(r.Errorf(grammar.KindRuntime, ""), &p.firstPlace)
	}
	n, seen := p.numbers[filters]
	if !seen {
		n = len(p.reached)
		p.numbers[filters] = n
		p.reached = append(p.reached, reachedPrompt{text: text, filters: filters})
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
	results, err := p.filteredAnswers(r)
	if err != nil {
		return nil, err
	}
	var finished []byte
	for len(finished) <= r.Limits().Output { // the render reports a longer one
		before, after, found := bytes.Cut(output, []byte(p.mark))
		finished = append(finished, before...)
		if !found {
			break
		}
		digits, rest, _ := bytes.Cut(after, []byte(";"))
		n, err := strconv.ParseUint(string(digits), 10, 31)
		if err != nil || int(n) >= len(results) {
			return nil, errors.New("a tag has changed the text that stands for a prompt")
		}
		finished = append(finished, results[n]...)
		output = rest
	}
	return finished, nil
}

// filteredAnswers gives the text for each prompt: its answer after its own filters.
func (p *prompts) filteredAnswers(r *interp.Render) ([]string, error) {
	h := interp.Local[host](r)
	results := make([]string, len(p.reached))
	if h.model == nil {
		return results, nil
	}
	answers, err := p.ask(r, h)
	if err != nil {
		return nil, err
	}
	interp.Local[library.Origin](r).Hidden = true
	for i, prompt := range p.reached {
		answer, answered := answers[prompt.text]
		p.input = answer
		p.unanswered = !answered && !js.IsBlank(prompt.text)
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
	seen := map[string]bool{}
	for _, prompt := range p.reached {
		if !seen[prompt.text] && !js.IsBlank(prompt.text) {
			seen[prompt.text] = true
			texts = append(texts, prompt.text)
		}
	}
	if len(texts) == 0 {
		return nil, nil
	}
	about, err := h.promptContext(r)
	if err != nil {
		return nil, err
	}
	answers, err := answerByPrompt(r.Context(), h.model, about, texts)
	if err == nil {
		return answers, nil
	}
	if stopped := context.Cause(r.Context()); stopped != nil {
		return nil, stopped
	}
	p.firstPlace.Msg = "the prompts got no answer: " + err.Error()
	p.firstPlace.Err = err
	return nil, p.firstPlace
}

func answerByPrompt(ctx context.Context, model Model, about string, texts []string) (map[string]string, error) {
	if partial, ok := model.(PartialModel); ok {
		return partial.AnswerByPrompt(ctx, about, texts)
	}
	inOrder, err := model.Answer(ctx, about, slices.Clone(texts))
	if err != nil {
		return nil, err
	}
	if len(inOrder) != len(texts) {
		return nil, fmt.Errorf("the model gave %d answers to %d prompts", len(inOrder), len(texts))
	}
	answers := make(map[string]string, len(texts))
	for i, text := range texts {
		answers[text] = inOrder[i]
	}
	return answers, nil
}
