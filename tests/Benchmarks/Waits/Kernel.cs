namespace Integrity.Benchmarks.Waits;

/// <summary>What Linux knows of other processes. The fields are those of proc(5).</summary>
internal static class Kernel
{
    private const double TicksASecond = 100;

    private const int Parent = 4, OwnTime = 14, EndedChildrensTime = 16;

    public static double CpuSecondsOfEndedChildren() => Seconds(Stat("/proc/self"), EndedChildrensTime);

    /// <summary>Of a process and its children, living or ended.</summary>
    public static double CpuSecondsOfFamily(int id) => Directory.EnumerateDirectories("/proc")
        .Where(folder => char.IsAsciiDigit(folder[^1]))
        .Select(folder => (IsHead: folder == $"/proc/{id}", Stat: Stat(folder)))
        .Where(process => process.Stat.Length > EndedChildrensTime && (process.IsHead || process.Stat[Parent] == $"{id}"))
        .Sum(process => Seconds(process.Stat, OwnTime) + Seconds(process.Stat, EndedChildrensTime));

    /// <summary>Zero once the process has ended.</summary>
    public static long PeakBytes(int id) =>
        Read($"/proc/{id}/status").Split('\n').FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal)) is { } peak
            ? 1024 * long.Parse(peak["VmHWM:".Length..^"kB".Length])
            : 0;

    // The time in user mode, and in the next field that in kernel mode.
    private static double Seconds(string[] stat, int field) => (long.Parse(stat[field]) + long.Parse(stat[field + 1])) / TicksASecond;

    // The second field, the program's name, may hold spaces.
    private static string[] Stat(string folder) => ["", "", .. Read($"{folder}/stat").Split(')')[^1].Split(' ')];

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
