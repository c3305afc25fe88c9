using System.CommandLine;
using Integrity.Import.Inspections;

namespace Integrity.Host.Inspections;

/// <summary>The options that say what an inspection covered. Each holds for every file, unless it starts with a file's name.</summary>
internal sealed class CoverArguments
{
    private readonly FileOption finds = new("--finds", "FLAWS", "What the tool finds: metal-loss, cracks or geometry.");
    private readonly FileOption covers = new("--covers", "STRETCH", "The stretch that was inspected, such as \"0 m to 40 km\".");
    private readonly FileOption missing = new("--missing", "STRETCH", "A stretch where the tool recorded nothing of use.");
    private readonly FileOption depth = new("--depth-tolerance", "PERCENT", "The tool's tolerance on depth, such as 10%.");
    private readonly FileOption length = new("--length-tolerance", "LENGTH", "The tool's tolerance on length, such as 15mm.");
    private readonly FileOption location = new("--location-tolerance", "LENGTH", "Its tolerance on the distance from a weld.");
    private readonly FileOption clock = new("--clock-tolerance", "ANGLE", "Its tolerance on the clock position, such as 10deg.");
    private readonly FileOption threshold = new("--threshold", "PERCENT", "The shallowest metal loss that is reported, such as 10%.");

    public void AddTo(Command command)
    {
        foreach (var each in new[] { finds, covers, missing, depth, length, location, clock, threshold }) command.Add(each.Option);
    }

    public CoverOptions? For(ParseResult parsed, string path, IReadOnlyList<string> paths) => new CoverOptions
    {
        Finds = Joined(finds.Values(parsed, path, paths), ", "),
        Covers = covers.One(parsed, path, paths),
        Missing = Joined(missing.Shared(parsed, paths).Union(missing.Own(parsed, path)), "; "),
        DepthTolerance = depth.One(parsed, path, paths),
        LengthTolerance = length.One(parsed, path, paths),
        LocationTolerance = location.One(parsed, path, paths),
        ClockTolerance = clock.One(parsed, path, paths),
        Threshold = threshold.One(parsed, path, paths),
    }.OrNull();

    private static string? Joined(IEnumerable<string> values, string separator) =>
        string.Join(separator, values) is { Length: > 0 } text ? text : null;
}
