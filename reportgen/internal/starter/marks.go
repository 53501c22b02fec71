package starter

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// Marked returns the keys that a starter's mark still calls samples.
func Marked(f *tomlfile.File) []string {
	marks := commentLines("sample")
	var keys []string
	for _, c := range f.Comments() {
		if marks[c.Text] && c.Beside != nil {
			keys = append(keys, c.Beside.Path())
		}
	}
	return slices.Compact(keys)
}

// commentLines returns the lines of some of a starter's comments, in every language.
func commentLines(ids ...string) map[string]bool {
	lines := map[string]bool{}
	for _, id := range ids {
		for _, text := range everyWording(id) {
			for line := range strings.SplitSeq(asComment(text), "\n") {
				lines[line] = true
			}
		}
	}
	return lines
}

func holdsSamples(f *tomlfile.File) bool {
	n := f.Root.Find("document", "sample_data")
	return n != nil && n.Text != "false"
}

// WithoutStaleMarks deletes what would call the laboratory's own numbers invented, in a
// file that travels inside the PDF: a starter's mark beside each value that an edit
// replaced and, once the numbers are confirmed, every mark and the notes on them.
func WithoutStaleMarks(before, after *tomlfile.File) (*tomlfile.File, error) {
	if !holdsSamples(before) {
		return after, nil
	}
	marks, notes, confirmed := commentLines("sample"), commentLines("about", "sample_data"), !holdsSamples(after)
	var stale []tomlfile.Comment
	inNote := false
	for _, c := range after.Comments() {
		closesNote := inNote && c.Text == "#"
		inNote = confirmed && notes[c.Text]
		if inNote || closesNote || marks[c.Text] && (confirmed || c.Beside == nil || isReplaced(c.Beside, before)) {
			stale = append(stale, c)
		}
	}
	if stale == nil {
		return after, nil
	}
	return after.Without(stale...)
}

// isReplaced holds for a table only when it holds for each of its numbers, since one mark serves them all.
func isReplaced(n *tomlfile.Node, before *tomlfile.File) bool {
	if n.Kind == tomlfile.Table {
		return !slices.ContainsFunc(n.Children, func(c *tomlfile.Node) bool { return c.Kind != tomlfile.Text && !isReplaced(c, before) })
	}
	old := before.Counterpart(n)
	return old != nil && old.Content() != n.Content()
}
