package project

import "golang.org/x/sys/windows"

// belongsToUser reports whether the user of this process owns a file. What an
// administrator creates belongs to the group of administrators, so a member of the owning group counts too.
func belongsToUser(path string) bool {
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION)
	if err != nil || descriptor == nil {
		return true // the file system records no owners, as FAT does not
	}
	owner, _, err := descriptor.Owner()
	if err != nil || owner == nil {
		return true
	}
	isMember, err := windows.Token(0).IsMember(owner) // token 0 is that of the calling thread
	return err == nil && isMember
}
