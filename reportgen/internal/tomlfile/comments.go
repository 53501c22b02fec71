package tomlfile

import (
	"slices"
	"strings"
)

// A Comment runs from a # to the end of its line.
type Comment struct {
	Text   string // with the #
	Beside *Node  // the value that ends, or the list that opens, just before it on its line; or nil

	from, to int
}

// Comments returns the file's comments in order.
func (f *File) Comments() []Comment {
	edges := map[int]*Node{}
	f.Root.walk(func(n *Node) {
		if n.style != inline {
			return
		}
		if edges[n.end] = n; n.Kind == List || n.Kind == Table {
			edges[n.start+1] = n
		}
	})
	var comments []Comment
	for s := (scanner{text: f.text}); s.at < len(s.text); {
		switch s.text[s.at] {
		case '"', '\'':
			s.quoted(f.Root)
		case '#':
			before := strings.TrimRightFunc(s.text[:s.at], func(r rune) bool { return r == ',' || isSpace(r) })
			line := s.restOfLine()
			comments = append(comments, Comment{strings.TrimRightFunc(line, isSpace), edges[len(before)], s.at, s.at + len(line)})
			s.at += len(line)
		default:
			s.at++
		}
	}
	return comments
}

// Without deletes some of the file's comments, and the lines that held nothing else.
func (f *File) Without(comments ...Comment) (*File, error) {
	e := f.newEdit()
	for _, c := range comments {
		if from := len(strings.TrimRightFunc(f.text[:c.from], isSpace)); from == f.lineStart(c.from) {
			e.cutLines(c.from, c.to)
		} else {
			e.replace(from, c.to, "")
		}
	}
	return e.finish()
}

// Counterpart returns the node that has the place of another file's node, or nil.
func (f *File) Counterpart(n *Node) *Node {
	if n.parent == nil {
		return f.Root
	}
	holder := f.Counterpart(n.parent)
	if holder == nil || holder.Kind != n.parent.Kind {
		return nil
	}
	if holder.Kind == Table {
		return holder.Find(n.Key)
	}
	if i := slices.Index(n.parent.Children, n); i < len(holder.Children) {
		return holder.Children[i]
	}
	return nil
}

// Content spells what a node holds, whatever its layout, so that two can be compared.
func (n *Node) Content() string {
	switch n.Kind {
	case Number:
		return NumberValue(n.Number).source
	case List, Table:
		fields := make([]Field, len(n.Children))
		for i, child := range n.Children {
			fields[i] = Field{child.Key, Value{child.Content()}}
		}
		return TableValue(fields...).source
	}
	return TextValue(n.Text).source
}

func (f *File) lineStart(at int) int { return strings.LastIndex(f.text[:at], "\n") + 1 }

// replaceValue keeps the comments that stood between the brackets of the old value.
func (e *edit) replaceValue(n *Node, value Value) {
	e.replaced[n] = value
	comments := e.commentsBetween(n.start, n.end)
	if len(comments) == 0 {
		e.replace(n.start, n.end, value.source)
		return
	}
	if alone, err := (File{}).with("v = " + value.source); err == nil && alone.Root.Children[0].Kind == List {
		e.replace(n.start, n.end, commentedList(alone, n, comments))
		return
	}
	e.putAbove(statementOf(n).from, comments)
	e.replace(n.start, n.end, value.source)
}

func (e *edit) commentsBetween(from, to int) []Comment {
	if !strings.Contains(e.text[from:to], "#") {
		return nil
	}
	if e.comments == nil {
		e.comments = e.Comments()
	}
	byPlace := func(c Comment, at int) int { return c.from - at }
	first, _ := slices.BinarySearchFunc(e.comments, from, byPlace)
	end, _ := slices.BinarySearchFunc(e.comments, to, byPlace)
	return e.comments[first:end]
}

// statementOf returns the outermost value around n.
func statementOf(n *Node) *Node {
	for holder := n.parent; holder != nil; holder = holder.parent {
		if holder.style == inline {
			n = holder
		}
	}
	return n
}

func (e *edit) putAbove(at int, comments []Comment) {
	for _, c := range comments {
		e.replace(e.lineStart(at), e.lineStart(at), c.Text+"\n")
	}
}

// commentedList writes the only value of a file, a list, with an entry on each line.
// A comment follows its entry where that is still there. Any other goes first,
// and not beside an entry that it was not written for.
func commentedList(alone *File, old *Node, comments []Comment) string {
	entries := alone.Root.Children[0].Children
	places := map[string][]int{}
	for i, entry := range entries {
		places[entry.Content()] = append(places[entry.Content()], i)
	}
	moved := make([]int, len(old.Children)+1) // the place of each old entry, from 1; 0 is the opening bracket
	for i, entry := range old.Children {
		if free := places[entry.Content()]; len(free) > 0 {
			moved[i], places[entry.Content()] = free[0]+1, free[1:]
		}
	}
	above, beside := make([][]string, len(entries)+1), make([]string, len(entries)+1)
	for _, c := range comments {
		next, _ := slices.BinarySearchFunc(old.Children, c.from, func(entry *Node, at int) int { return entry.end - 1 - at })
		switch {
		case c.Beside == old:
			beside[0] = "   " + c.Text
		case next > 0 && c.Beside == old.Children[next-1]:
			if place := moved[next-1]; place > 0 {
				beside[place] = "   " + c.Text
			} else {
				above[0] = append(above[0], c.Text)
			}
		default:
			above[moved[next]] = append(above[moved[next]], c.Text)
		}
	}
	lines := append([]string{"[" + beside[0]}, above[0]...)
	for i, entry := range entries {
		lines = append(append(lines, above[i+1]...), alone.text[entry.start:entry.end]+","+beside[i+1])
	}
	return strings.Join(lines, "\n  ") + "\n]"
}

// rescueComments puts back, on lines of their own, the comments that the cutting of n would take.
func (e *edit) rescueComments(n *Node) {
	done := 0
	for _, cut := range inOrder(e.splices) {
		at := cut.from
		if statement := statementOf(n); statement != n {
			at = statement.from
		}
		if cut.to > done { // the cut of a table covers those of its keys
			e.putAbove(at, e.commentsBetween(max(done, cut.from), cut.to))
			done = cut.to
		}
	}
}
