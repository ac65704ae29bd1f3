package io.kermes.dataplane.command;

/** What a client says about itself. A label that it has not given is empty. */
public final class ClientLabels {
    private String name = "";
    private String libraryName = "";
    private String libraryVersion = "";

    ClientLabels() {}

    public String name() {
        return name;
    }

    public void setName(String newName) {
        name = newName;
    }

    public String libraryName() {
        return libraryName;
    }

    public void setLibraryName(String newName) {
        libraryName = newName;
    }

    public String libraryVersion() {
        return libraryVersion;
    }

    public void setLibraryVersion(String newVersion) {
        libraryVersion = newVersion;
    }
}
