package tomlfile

import (
	"strings"
	"testing"
)

// An edit is refused, or gives a file that reads back with the change.
func FuzzEdit(f *testing.F) {
	f.Add(sample, "method.name")
	f.Add("# a\nv = [1, # b\n 2]\n[t] # c\nr = { a = 1, b.c = 'x' }\r\n[[x.y]]\n", "t.r.b.d")
	f.Fuzz(func(t *testing.T, text, key string) {
		file, err := Parse("f.toml", []byte(text), "")
		if err != nil {
			return
		}
		reread := func(edited *File) *Node {
			again, err := Parse("f.toml", edited.Bytes(), "")
			if err != nil {
				t.Fatalf("%q: %v", edited.Bytes(), err)
			}
			return again.Root
		}
		path := strings.Split(key, ".")
		if edited, err := file.Set(TextValue("new"), path...); err == nil {
			if n := reread(edited).Find(path...); n == nil || n.Text != "new" {
				t.Fatalf("%q is not set in %q", key, edited.Bytes())
			}
		}
		if edited, err := file.Remove(path...); err == nil {
			reread(edited)
		}
		if edited, err := file.Without(file.Comments()...); err == nil {
			reread(edited)
		}
	})
}
