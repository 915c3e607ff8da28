//! The diagnostics that resolving can give.

/// Every kind of diagnostic that a [`Package`](crate::Package) can hold, `inf-core`'s included.
pub fn codes() -> impl Iterator<Item = &'static inf_core::Code> {
    inf_core::codes().chain(ALL.iter().copied())
}

inf_core::declare_codes! {
    UNREADABLE_FILE = Error "unreadable-file":
        "The file or folder could not be read."
        => "check the path and its permissions";
    LIMIT_EXCEEDED = Error "limit-exceeded":
        "The file needs more than a limit on untrusted input allows."
        => "if the file is trusted, raise the limit with --limit";
    OTHER_FORMAT = Note "other-format":
        "A scan met an AutoRun, EDK II, Windows NT 4 or InstallShield file, which only shares its extension with driver INF files."
        => "nothing; if it is meant for a driver, give it a [Version] section";
    UNDEFINED_STRING = Error "undefined-string":
        "A `%token%` that `[Strings]` does not define stays in the value as written."
        => "define it in [Strings], or write %% for a literal percent sign";
    DUPLICATE_STRING = Warning "duplicate-string":
        "A string is defined twice; the first definition wins."
        => "remove one of the definitions";
    COMMA_IN_STRING = Warning "comma-in-string":
        "A string's value ends at its first unquoted comma."
        => "put the value in quotes";
    PERCENT_IN_STRING_NAME = Warning "percent-in-string-name":
        "`%name% = ...` in `[Strings]` does not define `name`."
        => "remove the percent signs from the definition";
    VALUE_TOO_LONG = Warning "value-too-long":
        "Windows silently cuts a value at 4,096 characters after substituting strings."
        => "shorten the value or its strings";
    BAD_NUMBER = Warning "bad-number":
        "A field that must be a number is not one, or has text after it."
        => "write a decimal number, or a hexadecimal one that starts with 0x";
    BAD_DRIVER_VER = Error "bad-driver-ver":
        "Windows ranks drivers by DriverVer, and treats a bad one as the oldest."
        => "write DriverVer = mm/dd/yyyy,w.x.y.z";
    MALFORMED_DECORATION = Error "malformed-decoration":
        "A TargetOSVersion that is malformed matches no Windows, or not the one that was meant."
        => "write NT<arch>.<major>.<minor>.<product>.<suite>.<build>, as in NTamd64.10.0...17134";
    NOTHING_FOR_TARGET = Warning "nothing-for-target":
        "The file has no models and no DefaultInstall for the chosen target."
        => "if the file has other targets, choose one with --arch and --os";
    MISSING_SECTION = Error "missing-section":
        "A line names a section that does not exist."
        => "add the section, or correct its name";
    STRANDED_SECTION = Warning "stranded-section":
        "A companion such as `.Services` is only used if it has its install section's decoration."
        => "give both sections the same decoration";
    MISSING_INCLUDE = Warning "missing-include":
        "An included file was not found, so what it would install is unknown."
        => "pass a Windows INF folder with --include-path";
    BORROWED_INCLUDE = Note "borrowed-include":
        "An included file was taken from another package of the store, and may not be the version that Windows has."
        => "pass a Windows INF folder with --include-path";
    BAD_INCLUDE = Warning "bad-include":
        "An included file cannot be read, or Windows would reject it."
        => "check the included file on its own";
    UNRESOLVED_SECTION = Note "unresolved-section":
        "A section was not found, but may be in an included file that is missing or borrowed."
        => "pass a Windows INF folder with --include-path";
    NESTED_NEEDS = Note "nested-needs":
        "A needed section has Needs of its own, which older documentation forbids."
        => "name every needed section in the install section";
    NEEDS_CYCLE = Error "needs-cycle":
        "A section needs itself, directly or through others. The cycle is cut there."
        => "remove one Needs entry of the cycle";
    MISPLACED_DIRECTIVE = Warning "misplaced-directive":
        "A directive stands in a kind of section where it is not documented to work. It is kept as a raw entry."
        => "move it to the section that it belongs in";
    DUPLICATE_ENTRY = Warning "duplicate-entry":
        "An entry that takes one value is given twice; the first wins."
        => "remove one of the entries";
    MISSING_ENTRY = Error "missing-entry":
        "A directive lacks a field or an entry that it requires."
        => "add what the message names";
    MISSING_SERVICE_ENTRY = Error "missing-service-entry":
        "Windows fails the install unless a service has ServiceType, StartType, ErrorControl and ServiceBinary."
        => "add the entry to the service's section";
    BAD_REGISTRY_ROOT = Error "bad-registry-root":
        "A registry line does not start with HKR, HKLM, HKCR, HKCU or HKU."
        => "correct the root, or make the line a comment";
    BAD_REGISTRY_VALUE = Warning "bad-registry-value":
        "The data does not fit its type, so the registry gets something other than it seems to say."
        => "make the data agree with the type in the flags";
    MISSING_DESTINATION = Warning "missing-destination":
        "`[DestinationDirs]` does not say where a list of files goes."
        => "add the list, or DefaultDestDir, to [DestinationDirs]";
    DIRID_TOO_NEW = Warning "dirid-too-new":
        "A dirid is used on a Windows that does not have it, where it means a folder called `unknown`."
        => "limit the models to later Windows with a decoration such as NTamd64.10.0...16299";
    UNSUPPORTED_ARCHIVE = Error "unsupported-archive":
        "The archive's format, compression or encryption is not read, so what it holds is unknown."
        => "unpack it with the tool that the message names, and scan the folder";
    DAMAGED_ARCHIVE = Error "damaged-archive":
        "An archive, or a file in one, is corrupt or cut short."
        => "download or copy the archive again";
    MISSING_CABINET = Error "missing-cabinet":
        "A part of a split cabinet, or a cabinet of an MSI package, is not there."
        => "put all of the cabinets in one folder, under their original names";
    DUPLICATE_MEMBER = Error "duplicate-member":
        "An archive has several members of one name, so tools may disagree on which it holds."
        => "pack the archive again with one file of each name";
    NOT_ONE_PACKAGE = Error "not-one-package":
        "An archive was given where one package is needed, and holds several or none."
        => "scan the archive, or name one file in it, as in pack.zip!/a.inf";
    BAD_MSI = Error "bad-msi":
        "The file is not a readable MSI database or IDT export."
        => "check that the file was copied whole";
    TRUNCATED_MSI = Warning "truncated-msi":
        "The end of an MSI package is missing. Its tables could be read, but it will not install."
        => "copy the file again";
    MSI_CARRIES_INF = Note "msi-carries-inf":
        "An MSI package was read without the INF files or archives in it, so what they install is not in its result."
        => "scan the package or its folder, without --no-archives";
    MSI_SERVICE_TYPE = Error "msi-service-type":
        "Windows Installer supports only Win32 services, and the interactive flag only beside one of their types."
        => "use type 16 or 32, and install drivers with an INF";
    MSI_START_TYPE = Error "msi-start-type":
        "Windows Installer cannot use boot or system start."
        => "use start type 2, 3 or 4";
    MSI_ERROR_CONTROL = Warning "msi-error-control":
        "Windows Installer knows only the ignore, normal and critical error controls."
        => "use 0, 1 or 3, plus 0x8000 for a vital service";
    MSI_SERVICE_ACCOUNT = Error "msi-service-account":
        "An interactive service must run as LocalSystem. For a shared one it is a note: Windows Installer's documentation demands it too, but Windows does not."
        => "leave StartName empty, or use type 16 alone";
    MSI_SERVICE_NAME = Error "msi-service-name":
        "A service name has no slashes, and no name has more than 256 characters."
        => "rename the service";
    MSI_MISSING_BINARY = Error "msi-missing-binary":
        "A service's executable is the key path of its component."
        => "make the executable the KeyPath of the service's component";
}
