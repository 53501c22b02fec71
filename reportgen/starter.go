package reportgen

import (
	"path/filepath"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/starter"
)

// A Method names a starter.
type Method string

// Methods lists the starters. The first is the default.
func Methods() []Method {
	var methods []Method
	for _, name := range starter.Methods() {
		methods = append(methods, Method(name))
	}
	return methods
}

// Message says what the starter is for.
func (m Method) Message() locales.Message { return locales.Msg("starter.method." + string(m)) }

// A Starter says how a new dataset begins. Every field may be left empty.
type Starter struct {
	Method     Method
	Language   string    // of its comments and texts; by default English
	Code       string    // by default the file's name, in capitals
	Title      string    // by default the usual one
	Laboratory string    // by default a text to replace
	Date       time.Time // of version 01; by default today
}

// Init writes a commented dataset with sample numbers, which renders at once
// but cannot be issued. It adds ".toml" to a path without it, returns the path,
// and never overwrites. Of the options it uses Root.
func Init(path string, s Starter, options Options) (string, error) {
	if !strings.EqualFold(filepath.Ext(path), ".toml") && !options.disk().IsFolder(path) {
		path += ".toml"
	}
	name := filepath.Base(path)
	stem := strings.TrimSpace(strings.TrimSuffix(name, filepath.Ext(name)))
	if stem == "" || !strings.EqualFold(filepath.Ext(name), ".toml") || !filepath.IsLocal(name) {
		return "", disk.Fault(path, locales.Msg("starter.bad_name"))
	}
	content, err := starter.Write(starter.Start{
		Method: string(s.Method), Language: s.Language, Code: s.Code, Title: s.Title, Laboratory: s.Laboratory, Date: s.Date,
	}, stem)
	if err != nil {
		return "", err
	}
	bundle := dataset.Bundle{Dataset: "starter.toml", Files: map[string][]byte{"starter.toml": content}}
	if _, err := dataset.LoadBundle(path, bundle, dataset.Options{}); err != nil {
		return "", err // the code, title or laboratory cannot be printed
	}
	if err := options.disk().Create(path, content, disk.Shared); err != nil {
		return "", err
	}
	return path, nil
}
