package locales

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

// A store holds one language's messages for go-i18n. A report uses a tenth of a
// catalogue, so those of a shipped one are parsed when they are first needed.
type store struct {
	tag   language.Tag
	lines map[string]string // by ID, the value as its line has it; it never changes

	mutex     sync.RWMutex
	parsed    map[string]*i18n.Message
	worded    sync.Map // by ID, the text of a message that was given no values
	bundle    *i18n.Bundle
	localizer *i18n.Localizer
}

func newStore(code string, messages []*i18n.Message) (*store, error) {
	s := &store{tag: language.Make(code), parsed: make(map[string]*i18n.Message, len(messages))}
	s.bundle = i18n.NewBundle(s.tag)
	s.localizer = i18n.NewLocalizer(s.bundle, code)
	for _, m := range messages {
		s.parsed[m.ID] = m
	}
	return s, s.bundle.AddMessages(s.tag, messages...)
}

func parseMessages(name string, content []byte) ([]*i18n.Message, error) {
	file, err := i18n.ParseMessageFileBytes(content, name, map[string]i18n.UnmarshalFunc{"toml": toml.Unmarshal})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return file.Messages, nil
}

// indexLines reads a catalogue that has a line "id" = value for each message.
func indexLines(content string) map[string]string {
	lines := make(map[string]string, strings.Count(content, "\n\""))
	for line := range strings.Lines(content) {
		if id, value, found := strings.Cut(line, `" = `); found && line[0] == '"' {
			lines[id[1:]] = strings.TrimSpace(value)
		}
	}
	return lines
}

// message returns nil if the store has none of that ID.
func (s *store) message(id string) *i18n.Message {
	s.mutex.RLock()
	m := s.parsed[id]
	s.mutex.RUnlock()
	if m != nil || s.lines[id] == "" {
		return m
	}
	m = parseValue(id, s.lines[id])
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if m == nil || s.bundle.AddMessages(s.tag, m) != nil {
		return nil
	}
	s.parsed[id] = m
	return m
}

// parseValue reads a text, or a singular and a plural, as Go does, whose escapes
// are TOML's. It leaves any other form to the TOML parser.
func parseValue(id, value string) *i18n.Message {
	if text, err := strconv.Unquote(value); err == nil && value[0] == '"' {
		return &i18n.Message{ID: id, Other: text}
	}
	if forms, ok := strings.CutPrefix(value, "{ one = "); ok {
		singular, plural, _ := strings.Cut(strings.TrimSuffix(forms, " }"), ", other = ")
		one, oneErr := strconv.Unquote(singular)
		if other, err := strconv.Unquote(plural); err == nil && oneErr == nil {
			return &i18n.Message{ID: id, One: one, Other: other}
		}
	}
	messages, err := parseMessages("line.toml", []byte("m = "+value))
	if err != nil || len(messages) != 1 {
		return nil // the tests parse every line
	}
	messages[0].ID = id
	return messages[0]
}

func (s *store) localize(config *i18n.LocalizeConfig) (string, error) {
	s.mutex.RLock()
	defer s.mutex.RUnlock()
	return s.localizer.Localize(config)
}
