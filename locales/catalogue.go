// Package locales holds everything that ifv says, one go-i18n catalogue per
// language, with each language's forms for numbers, dates and lists.
//
// The file <language>.toml is all that a language needs. It is built in when it
// lies in this folder, and read at run time when it lies in the folder that the
// environment variable IFV_LOCALES names. A message that it lacks reads in English.
package locales

import (
	"embed"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

//go:embed *.toml
var builtIn embed.FS

// retired lists the messages that an earlier release had. Laboratories'
// wordings for them are on file, and inside signed reports.
//
//go:embed retired.txt
var retired string

const (
	english        = "en"
	folderVariable = "IFV_LOCALES"
)

// A Catalogue words messages in one language. It is safe for concurrent use.
type Catalogue struct {
	code     string
	tag      language.Tag
	messages *store
	fallback *Catalogue // only for overrides; otherwise English is the fallback
	complete bool       // shipped, so English has nothing to add and need not be read
	decimal  string
}

// shipped are the catalogues that have every message, each on a line of its own.
var shipped = map[string]string{"el": greekFile, english: englishFile, "es": spanishFile}

// As strings they are read in place.
var (
	//go:embed el.toml
	greekFile string
	//go:embed en.toml
	englishFile string
	//go:embed es.toml
	spanishFile string
)

var loaded sync.Map // language code to func() (*Catalogue, error)

// Languages lists the codes of the available languages, sorted.
func Languages() []string {
	var codes []string
	for _, folder := range folders() {
		names, _ := fs.Glob(folder, "*.toml")
		for _, name := range names {
			code := strings.TrimSuffix(name, ".toml")
			if _, err := language.Parse(code); err == nil {
				codes = append(codes, code)
			}
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

func folders() []fs.FS {
	if folder := os.Getenv(folderVariable); folder != "" {
		return []fs.FS{builtIn, os.DirFS(folder)}
	}
	return []fs.FS{builtIn}
}

// Load returns the catalogue of a language such as "es".
func Load(code string) (*Catalogue, error) {
	once, ok := loaded.Load(code)
	if !ok {
		if known := Languages(); !slices.Contains(known, code) {
			return nil, Msg("language.unknown").Text("Language", code).Text("Known", strings.Join(known, ", "))
		}
		once, _ = loaded.LoadOrStore(code, sync.OnceValues(func() (*Catalogue, error) { return read(code) }))
	}
	return once.(func() (*Catalogue, error))()
}

// English returns the built-in English catalogue.
func English() *Catalogue {
	c, err := Load(english)
	if err != nil {
		panic(err) // it is embedded, and the tests parse it
	}
	return c
}

// read parses a language's file. A built-in language ignores the run-time
// folder, so that a report's bytes never depend on the computer.
func read(code string) (*Catalogue, error) {
	if content, ok := shipped[code]; ok {
		return newCatalogue(&Catalogue{code: code, complete: true}, nil, indexLines(content))
	}
	name := code + ".toml"
	var content []byte
	var err error
	for _, folder := range folders() {
		if content, err = fs.ReadFile(folder, name); !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	messages, err := parseMessages(name, content)
	if err != nil {
		return nil, err
	}
	return newCatalogue(&Catalogue{code: code}, messages, nil)
}

// newCatalogue completes c, which has its code, with its messages and its lines yet to be parsed.
func newCatalogue(c *Catalogue, messages []*i18n.Message, lines map[string]string) (_ *Catalogue, err error) {
	if c.messages, err = newStore(c.code, messages); err != nil {
		return nil, err
	}
	c.tag, c.messages.lines = c.messages.tag, lines
	c.decimal = c.Text(Msg("format.decimal"))
	return c, nil
}

// Language returns the catalogue's language code.
func (c *Catalogue) Language() string { return c.code }

// Has reports whether id names a message.
func (c *Catalogue) Has(id string) bool { return c.holder(id) != nil }

// holder finds the catalogue that has the message: this one, the one that it
// overrides, or English.
func (c *Catalogue) holder(id string) *Catalogue {
	switch {
	case c.messages.message(id) != nil:
		return c
	case c.fallback != nil:
		return c.fallback.holder(id)
	case !c.complete:
		return English().holder(id)
	}
	return nil
}

// Markup words a message and keeps its tags; see [Escape]. An unknown ID reads
// as itself between ⟦ and ⟧.
func (c *Catalogue) Markup(m Message) string {
	holder := c.holder(m.id)
	if holder == nil {
		return "⟦" + m.id + "⟧"
	}
	constant := len(m.arguments) == 0 && !m.counted
	if constant {
		if text, ok := holder.messages.worded.Load(m.id); ok {
			return text.(string)
		}
	}
	values := make(map[string]string, len(m.arguments))
	for _, a := range m.arguments {
		values[a.name] = a.markup(c)
	}
	config := i18n.LocalizeConfig{MessageID: m.id, TemplateData: values, TemplateParser: placeholders{}}
	if m.counted && holder.messages.message(m.id).One != "" {
		config.PluralCount = m.count
	}
	text, err := holder.messages.localize(&config)
	if err != nil && text == "" {
		return "⟦" + m.id + "⟧"
	}
	if constant {
		holder.messages.worded.Store(m.id, text)
	}
	return text
}

// Text words a message as plain text.
func (c *Catalogue) Text(m Message) string { return Flatten(c.Markup(m)) }

// Explain words an error. It understands a [Message], any error with the
// method In(*Catalogue) string, and several of them joined, one to a line.
func (c *Catalogue) Explain(err error) string {
	type worded interface{ In(*Catalogue) string }
	switch e := err.(type) { //nolint:errorlint // the outermost error decides the wording
	case worded:
		return e.In(c)
	case interface{ Unwrap() []error }:
		var lines []string
		for _, each := range e.Unwrap() {
			lines = append(lines, c.Explain(each))
		}
		return strings.Join(lines, "\n")
	}
	if inner := errors.Unwrap(err); inner != nil {
		if context, ok := strings.CutSuffix(err.Error(), inner.Error()); ok {
			return context + c.Explain(inner)
		}
	}
	return err.Error()
}

// Override returns a catalogue in which the given wordings, by ID, replace this
// one's. A wording may use only the placeholders of the one that it replaces.
// One for a message that only an earlier release had is passed over.
func (c *Catalogue) Override(wordings map[string]string) (*Catalogue, error) {
	if len(wordings) == 0 {
		return c, nil
	}
	var messages []*i18n.Message
	var faults []error
	for _, id := range slices.Sorted(maps.Keys(wordings)) {
		holder := c.holder(id)
		if holder == nil {
			if !slices.Contains(strings.Fields(retired), id) {
				faults = append(faults, Msg("language.unknown_wording").Text("ID", id))
			}
			continue
		}
		known := placeholderNames(holder.messages.message(id).Other)
		for _, name := range placeholderNames(wordings[id]) {
			if !slices.Contains(known, name) {
				faults = append(faults, Msg("language.unknown_placeholder").Text("ID", id).
					Text("Name", name).Text("Original", holder.messages.message(id).Other))
			}
		}
		messages = append(messages, &i18n.Message{ID: id, Other: wordings[id]})
	}
	if len(faults) > 0 {
		return nil, errors.Join(faults...)
	}
	return newCatalogue(&Catalogue{code: c.code, fallback: c}, messages, nil)
}
