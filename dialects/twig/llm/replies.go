package llm

import (
	"cmp"
	"encoding/json"
	"strings"
)

const smallerContextAdvice = `give the template a smaller "context"`

// A reply is what a model wrote, and why it stopped in the provider's own word.
type reply struct{ text, stopReason string }

// stopProblem says why the model stopped before the end of its answer, or returns "" if it did not.
func (r reply) stopProblem() string {
	switch r.stopReason {
	case "length", "max_tokens":
		return "the answer was cut off at the model's limit; ask for less"
	case "model_context_window_exceeded", "model_length":
		return "the answer was cut off because the model's context window was full; " + smallerContextAdvice
	case "error", "abort", "unfinished":
		return "the answer was cut off because the service stopped"
	case "refusal":
		return "the model refused to answer"
	case "content_filter":
		return "the service's content filter stopped the answer"
	}
	return ""
}

// wasCutOff reports whether the text of a reply with a stopProblem is part of an answer, rather than a reason.
func (r reply) wasCutOff() bool { return r.stopReason != "refusal" && r.stopReason != "content_filter" }

// content is the text of a message. In JSON it is a string, or a list of typed
// parts, of which those for reasoning and tools are left out.
type content struct {
	text    string
	present bool
}

func (c *content) UnmarshalJSON(raw []byte) error {
	if json.Unmarshal(raw, &c.text) == nil {
		c.present = true
		return nil
	}
	var parts []struct{ Type, Text string }
	if err := json.Unmarshal(raw, &parts); err != nil {
		return err
	}
	var joined strings.Builder
	for _, part := range parts {
		if part.Type == "text" {
			joined.WriteString(part.Text)
			c.present = true
		}
	}
	c.text = joined.String()
	return nil
}

func parseOpenAIReply(body []byte) (reply, bool) {
	var parsed struct {
		Choices []struct {
			Message struct {
				Content content
				Refusal string
			}
			FinishReason string `json:"finish_reason"`
		}
	}
	if json.Unmarshal(body, &parsed) != nil || len(parsed.Choices) == 0 {
		return reply{}, false
	}
	choice := parsed.Choices[0]
	if choice.Message.Refusal != "" {
		return reply{text: choice.Message.Refusal, stopReason: "refusal"}, true
	}
	return reply{text: choice.Message.Content.text, stopReason: choice.FinishReason}, true
}

func parseAnthropicReply(body []byte) (reply, bool) {
	var parsed struct {
		Content    content
		StopReason string `json:"stop_reason"`
	}
	if json.Unmarshal(body, &parsed) != nil {
		return reply{}, false
	}
	return reply{text: parsed.Content.text, stopReason: parsed.StopReason}, parsed.Content.present
}

func parseOllamaReply(body []byte) (reply, bool) {
	var parsed struct {
		Message    *message
		Done       *bool
		DoneReason string `json:"done_reason"`
	}
	if json.Unmarshal(body, &parsed) != nil || parsed.Message == nil {
		return reply{}, false
	}
	if parsed.Done != nil && !*parsed.Done {
		parsed.DoneReason = "unfinished"
	}
	return reply{text: parsed.Message.Content, stopReason: parsed.DoneReason}, true
}

// A fault is what the body of a refused request says.
type fault struct {
	message       string // the whole body, if it has no message
	isOutOfCredit bool
}

func parseFault(body []byte) fault {
	var flat struct{ Error string }
	if json.Unmarshal(body, &flat) == nil && flat.Error != "" {
		return fault{message: flat.Error}
	}
	var nested struct {
		Error struct{ Message, Type, Code string }
	}
	_ = json.Unmarshal(body, &nested) // a code that is a number fails, but leaves the other fields set
	const outOfCredit = "insufficient_quota"
	return fault{
		message:       cmp.Or(nested.Error.Message, string(body)),
		isOutOfCredit: nested.Error.Code == outOfCredit || nested.Error.Type == outOfCredit,
	}
}
