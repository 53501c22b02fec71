package reportgen

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/audit"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A Role is the capacity in which someone signs.
type Role string

// The roles, in the order in which they sign.
const (
	Prepared Role = "prepared"
	Reviewed Role = "reviewed"
	Approved Role = "approved"
)

// ParseRole reads a role as a user types it.
func ParseRole(name string) (Role, error) {
	role, err := sign.ParseRole(name)
	return Role(role), err
}

// Message words the role as the heading of its box, such as "Prepared by".
func (r Role) Message() locales.Message { return sign.Role(r).Message() }

// Sign returns an issued original with one more box filled, as PAdES baseline B
// and dated by this computer's clock. Earlier signatures stay valid.
//
// It refuses a draft, a translation, a summary, a PDF that does not follow from
// its data, a role that is filled or out of order, and an expired certificate.
func Sign(report []byte, role Role, key *Key) ([]byte, error) {
	if _, err := ParseRole(string(role)); err != nil {
		return nil, err
	}
	return audit.Sign(report, sign.Role(role), key.key)
}

// SignFile is [Sign] in place. The file is replaced whole or left untouched, and
// two signers at once take turns.
func SignFile(path string, role Role, key *Key, options Options) error {
	return options.disk().Update(path, func(report []byte) ([]byte, error) {
		if report == nil {
			return nil, disk.Fault(path, disk.ErrMissing)
		}
		signed, err := Sign(report, role, key)
		return signed, disk.About(path, err)
	})
}
