namespace Integrity.Application.Embedded;

/// <summary>The owner of a data folder that root works in. What root makes there must be theirs, or they are locked out.</summary>
internal sealed record FolderOwner(string User, string Group, bool HasName)
{
    /// <summary>Null unless this process is root, and the folder is another user's.</summary>
    public static FolderOwner? Of(string dataFolder) =>
        OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess
        && Tool.Run("stat", ["-L", "-c", "%u:%g:%U", "--", dataFolder]).Output.Trim().Split(':')
            is [not "0" and var user, var group, var name]
        && uint.TryParse(user, out _)
            ? new FolderOwner(user, group, HasName: name != "UNKNOWN")
            : null;

    /// <summary>With all that lies below them. It follows no link.</summary>
    public void Give(params IEnumerable<string> paths) =>
        Tool.Run("chown", ["-hR", $"{User}:{Group}", "--", .. paths.Where(Path.Exists)])
            .OrThrow("Handing files to the data folder's owner");
}
