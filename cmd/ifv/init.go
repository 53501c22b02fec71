package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen"
)

func initCommand(c *console) *cobra.Command {
	var starter reportgen.Starter
	var method string
	command := &cobra.Command{
		Use:   "init FILE",
		Short: "Start a dataset from a commented example",
		Long: `Init writes a dataset with the method's formula, usual criteria and sample
numbers, commented in the language of --lang (default: the system's, else English).

It renders at once, but cannot be issued until its sample numbers and placeholder
names are replaced and its line sample_data = true is deleted. Its own texts
need no translation. An existing file is never overwritten.`,
		Example: `  ifv init nitrate.toml
  ifv init dqo.toml --method cod-colorimetric --lang es --code IFV-02`,
		Args:              takes(1, 1),
		ValidArgsFunction: files("toml"),
		RunE: func(_ *cobra.Command, arguments []string) error {
			c.turnTo("", "")
			starter.Method, starter.Language = reportgen.Method(strings.ToLower(method)), c.words().Language()
			path, err := reportgen.Init(arguments[0], starter, reportgen.Options{})
			if err == nil {
				c.say(locales.Msg("starter.created").Text("File", path))
			}
			return err
		},
	}
	var methods []string
	for _, m := range reportgen.Methods() {
		methods = append(methods, string(m))
	}
	flags := command.Flags()
	flags.StringVar(&method, "method", methods[0], "`starter` to use: "+strings.Join(methods, ", "))
	flags.StringVar(&starter.Code, "code", "", "the document's `code` (default: the file's name)")
	flags.StringVar(&starter.Title, "title", "", "the document's `title`")
	flags.StringVar(&starter.Laboratory, "lab", "", "the laboratory's `name`")
	completeWith(command, "method", func() []string { return methods })
	return command
}
