package clip

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
)

// errRehearsal ends a render that only serves to find its prompts.
var errRehearsal = errors.New("this render only gathers the prompts")

// shareModel gives the options with which all parts share one request. It
// rehearses each part to learn its prompts. Logic never sees an answer, so the
// real render reaches the same ones, and a part that fails costs no request.
// The template promptContext may be nil.
func (c *Clipper) shareModel(
	ctx context.Context, p *page.Page, parts []*interp.Template, promptContext *interp.Template,
) ([]interp.RenderOption, error) {
	shared := &sharedModel{NamedModel: c.Model, isRehearsing: true, isGathered: map[string]bool{}}
	rehearsal := []interp.RenderOption{twig.WithPage(p), twig.WithModel(shared), twig.WithPromptContext("")}
	for _, part := range parts {
		if _, err := c.render(ctx, part, rehearsal); err != nil && !errors.Is(err, errRehearsal) {
			return nil, err
		}
	}
	options := []interp.RenderOption{twig.WithModel(shared)}
	if promptContext != nil && len(shared.prompts) > 0 {
		text, err := c.render(ctx, promptContext, append(rehearsal, interp.OnWarning(c.Warn)))
		if errors.Is(err, errRehearsal) {
			return nil, fmt.Errorf("%s holds a prompt, but it is the text that prompts ask about", promptContext.Name())
		}
		if err != nil {
			return nil, err
		}
		options = append(options, twig.WithPromptContext(text))
	}
	shared.isRehearsing = false
	return options, nil
}

// A sharedModel first gathers prompts. When it is then asked any of them, it asks them all.
type sharedModel struct {
	twig.NamedModel
	isRehearsing bool
	prompts      []string
	isGathered   map[string]bool
	answers      map[string]string // nil until the model has been asked
}

func (m *sharedModel) Answer(ctx context.Context, about string, prompts []string) ([]string, error) {
	byPrompt, err := m.AnswerByPrompt(ctx, about, prompts)
	answers := make([]string, len(prompts))
	for i, prompt := range prompts {
		answers[i] = byPrompt[prompt]
	}
	return answers, err
}

// AnswerByPrompt makes m a [twig.PartialModel], so that each render warns of the prompts that the model left out.
func (m *sharedModel) AnswerByPrompt(ctx context.Context, about string, prompts []string) (map[string]string, error) {
	if m.isRehearsing {
		for _, prompt := range prompts {
			if !m.isGathered[prompt] {
				m.isGathered[prompt] = true
				m.prompts = append(m.prompts, prompt)
			}
		}
		return nil, errRehearsal
	}
	var err error
	if m.answers == nil {
		m.answers, err = m.askAll(ctx, about)
	}
	return m.answers, err
}

func (m *sharedModel) askAll(ctx context.Context, about string) (map[string]string, error) {
	if partial, ok := m.NamedModel.(twig.PartialModel); ok {
		return partial.AnswerByPrompt(ctx, about, slices.Clone(m.prompts))
	}
	answers, err := m.NamedModel.Answer(ctx, about, slices.Clone(m.prompts))
	byPrompt := map[string]string{}
	for i := range min(len(answers), len(m.prompts)) {
		byPrompt[m.prompts[i]] = answers[i]
	}
	return byPrompt, err
}
