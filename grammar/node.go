package grammar

// A Node is a piece of a parse tree. Embed [At] in a struct to make it one.
//
// A tag is a Node with participle field tags. Its name is the first word
// quoted in them, or "#". Its fields without a parser tag give it a block:
//
//   - The first *[Body] is the text after the tag, up to "end" plus its name.
//     A *[Text] in its place gets that text unparsed.
//   - Each further *Body is an optional clause without arguments, named as the
//     field in lower case: Else is {% else %}.
//   - A *T or []*T, where *T is itself a tag with a Body, is a clause with a
//     grammar of its own, such as {% elseif x %}. A slice may repeat.
//
// Clauses must stand in the order of their fields, unless the tag's [Shape] says otherwise.
//
// In a language whose statements nest inside one pair of delimiters, a field
// of type Node with the parser tag "@@" reads one statement.
type Node interface {
	Position() Position
}

// At records where a [Node] starts.
type At struct {
	Pos Position
}

// Position returns where the node starts.
func (a *At) Position() Position { return a.Pos }

// A Body is a run of text, outputs and tags: a whole template, or the inside of a block.
type Body struct {
	At
	Nodes []Node
}

// Text is what stands between delimiters, as it was written.
type Text struct {
	At
	Text string
	// Left and Right describe the delimiters that touch the text.
	Left, Right Edge
}

// An Edge is the delimiter on one side of a [Text]. The zero Edge is a plain
// output, a comment or an end of the file.
type Edge struct {
	Tag  bool   // it belongs to a tag
	Mark string // its trim mark, if it has one
}

// Invalid stands for a block whose opening tag did not parse. It keeps the
// block's content so that mistakes in there are found too.
type Invalid struct {
	At
	Body *Body
}

// Shaped is implemented by a tag whose block differs from what its fields say.
type Shaped interface {
	Shape() Shape
}

// Shape adjusts the block of one parsed tag.
type Shape struct {
	NoBody      bool   // this use of the tag opens no block
	MayStayOpen bool   // the end of the file closes the block
	BareEnd     bool   // no words may follow the end word, whatever [Language.LooseEnds] says
	AnyOrder    bool   // clauses that repeat may stand in any order
	Lines       bool   // the body is the rest of the tag: tags without delimiters, one a line
	End         string // the end word, if it is not "end" plus the tag's name
}

// Comment is implemented by a tag with a *[Text] that is a comment, and does not
// simply end at the first end tag. Among lines (see [Shape]) it is the only raw block.
type Comment interface {
	// CommentLength gets what follows the tag. It returns the offset in that of
	// the end tag, or of its line if inLines, or -1 if there is none.
	CommentLength(rest string, inLines bool) int
}

func shapeOf(n Node) Shape {
	if shaped, ok := n.(Shaped); ok {
		return shaped.Shape()
	}
	return Shape{}
}
