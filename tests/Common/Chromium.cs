namespace Integrity.Tests.Common;

internal static class Chromium
{
    public const string Variable = "INTEGRITY_CHROMIUM";

    /// <summary>They keep the browser from reaching anything but loopback.</summary>
    public static string[] Arguments { get; } =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    // The headless shell is the same engine without the browser's own interface, and much quicker.
    public static string Find() => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named
        : (from name in (string[])["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome.exe"]
           from directory in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
           select Path.Combine(directory, name)).FirstOrDefault(File.Exists);
}
