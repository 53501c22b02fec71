package reportgen

import (
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// sampleFields asks to confirm a starter's numbers, and names those that are still as it wrote them.
func (m formMaker) sampleFields() []Fieldset {
	if !m.dataset.data.Document.SampleData {
		return nil
	}
	own := m.field("document.sample_data", FieldTick, "")
	own.write = func(e *editing, _ string) error { return e.remove("document", "sample_data") }
	set := m.fieldset("sample", own)
	if keys := starter.Marked(m.file); keys != nil {
		set.Note = m.words.Text(locales.Msg("web.still_samples").Text("Keys", strings.Join(keys, ", ")))
	}
	return []Fieldset{set}
}

// unmarked deletes the marks beside the samples that a new text replaces. One that cannot be read is saved as typed.
func (s *Source) unmarked(content []byte) []byte {
	before, err := tomlfile.Parse(s.path, s.content, "")
	if err != nil {
		return content
	}
	after, err := tomlfile.Parse(s.path, content, "")
	if err != nil {
		return content
	}
	if cleaned, err := starter.WithoutStaleMarks(before, after); err == nil && cleaned != after {
		return cleaned.Bytes()
	}
	return content
}
