// Package edit changes a dataset for the workbench: its text, its forms and the
// cells pasted into them. A save keeps comments and order, and never goes over
// someone else's.
package edit

import (
	"bytes"
	"fmt"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// ErrConflict matches, with [errors.Is], the refusal to save over a file that
// has changed since it was read.
var ErrConflict error = locales.Msg("web.conflict")

// Options say where files may be read and written.
type Options = control.Options

// A Source is a dataset's file as it was read for editing. It need not be sound.
type Source struct {
	Text  string // with "\n" for line ends
	Stamp string // of the file's bytes; a save must present it

	// Dataset loads the file and Assessment assesses it, once for all who ask.
	Dataset    func() (*control.Dataset, error)
	Assessment func() (*control.Assessment, error)

	path    string
	options Options
	disk    disk.Disk
	content []byte
}

// ReadSource reads a dataset's text, in any encoding that loading knows.
func ReadSource(path string, options Options) (*Source, error) {
	content, err := options.Disk().Read(path)
	if err != nil {
		return nil, err
	}
	if len(content) > tomlfile.MaxSize {
		return nil, disk.Fault(path, locales.Msg("toml.too_large").Int("Limit", tomlfile.MaxSize>>20))
	}
	options.Content = content
	text, err := typed.Decode(content, control.LanguageOf(path, options))
	if err != nil {
		return nil, disk.About(path, err)
	}
	s := &Source{Text: text, Stamp: register.Digest(content), path: path, options: options, disk: options.Disk(), content: content}
	s.Dataset = sync.OnceValues(func() (*control.Dataset, error) { return control.Load(path, options) })
	s.Assessment = sync.OnceValues(func() (*control.Assessment, error) {
		d, err := s.Dataset()
		if err != nil {
			return nil, err
		}
		return control.Assess(d)
	})
	return s, nil
}

// Try returns the problems that a text would have as this dataset, from loading
// it to printing it. It writes nothing.
func (s *Source) Try(text string) error {
	a, err := s.assess(s.encode(text))
	if err == nil {
		_, err = a.Render("")
	}
	return err
}

func (s *Source) assess(content []byte) (*control.Assessment, error) {
	if bytes.Equal(content, s.content) {
		return s.Assessment()
	}
	options := s.options
	options.Content = content
	return control.Open(s.path, options)
}

// Save replaces the file by a text, sound or not, if the stamp is still the file's.
// As a form does, it deletes a starter's marks from the numbers that are no longer samples.
func (s *Source) Save(stamp, text string) error {
	return saveStamped(s.disk, s.path, stamp, s.unmarked(s.encode(text)))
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

// encode gives UTF-8 with the file's own line ends and byte-order mark.
func (s *Source) encode(text string) []byte {
	text = plainLineEnds(text)
	if text == s.Text {
		return s.content
	}
	if 2*bytes.Count(s.content, []byte("\r")) > bytes.Count(s.content, []byte("\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if mark := "\ufeff"; bytes.HasPrefix(s.content, []byte(mark)) {
		text = mark + text
	}
	return append([]byte{}, text...)
}

func plainLineEnds(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

func saveStamped(d disk.Disk, path, stamp string, content []byte) error {
	return d.Update(path, func(current []byte) ([]byte, error) {
		if register.Digest(current) != stamp {
			return nil, ErrConflict
		}
		return content, nil
	})
}

// Pulse returns a text that changes whenever a dataset, a file that it names, a
// translation or one of its issued PDFs is saved. The dataset need not be sound.
func Pulse(path string, options Options) string {
	s, err := ReadSource(path, options)
	if err != nil {
		return register.Digest([]byte(err.Error()))
	}
	return s.Pulse()
}

// Pulse is that of the files as they were loaded, so that a save since then is seen.
func (s *Source) Pulse() string {
	d, err := s.Dataset()
	state := fmt.Appendln(nil, s.Stamp, err)
	if err == nil {
		state = fmt.Appendln(state, d.Identity().Fingerprint, d.Translations().Digest())
		for _, file := range d.Files() {
			if info, err := s.disk.Stat(file); err == nil {
				state = fmt.Appendln(state, file, info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return register.Digest(state)
}
