using System.Runtime;

namespace Integrity.Host.CommandLine;

/// <summary>
/// Even a precompiled program compiles thousands of generic methods as it first calls them. The runtime can note which, and the next
/// time compile them ahead on another core. The notes are kept beside the program, one for each command, if its folder allows.
/// </summary>
internal sealed class WarmStart : IDisposable
{
    private readonly string kept;
    private readonly string own;

    // The runtime reads and writes its note without a lock, so each process works on a copy.
    private WarmStart(string folder, string command)
    {
        (kept, own) = (Path.Combine(folder, command), Path.Combine(folder, $"{command}.{Environment.ProcessId}"));
        Directory.CreateDirectory(folder);
        if (File.Exists(kept)) File.Copy(kept, own, overwrite: true);
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
    }

    /// <summary>Null in a build that is not precompiled, and for a server, whose start matters little.</summary>
    public static WarmStart? For(string[] args)
    {
        if (!AppContext.TryGetSwitch("Integrity.WarmStart", out var isOn) || !isOn) return null;
        if (args is not [{ Length: > 0 and < 30 } command, ..] || command is "serve" or "worker") return null;
        if (command[0] == '-' || !command.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')) return null;

        try
        {
            return new WarmStart(Path.Combine(AppContext.BaseDirectory, "warm-start"), command);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            // A run that did less, or only showed its help, does not replace a fuller note.
            if (!File.Exists(kept) || new FileInfo(own).Length > new FileInfo(kept).Length) File.Move(own, kept, overwrite: true);
            else File.Delete(own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next start is a little slower.
        }
    }
}
