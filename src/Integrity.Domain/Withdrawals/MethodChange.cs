using Integrity.Engineering.Assessments;
using Integrity.Engineering.Methods;

namespace Integrity.Domain.Withdrawals;

/// <param name="Method">Its lasting name.</param>
/// <param name="Issued">The version that a stored result used; null if it did not use the method.</param>
/// <param name="Today">The version that this program has; null if it has none.</param>
internal sealed record MethodChange(string Method, string? Issued, string? Today)
{
    /// <summary>
    /// A method that is unchanged, and only did not run today, is no change: else it would excuse a result that is simply wrong.
    /// </summary>
    /// <param name="listed">As the stored result lists them.</param>
    /// <param name="ranToday">As today's result lists them; none if there is no result.</param>
    public static IReadOnlyList<MethodChange> Since(IReadOnlyList<MethodUsed> listed, IReadOnlyList<MethodUsed> ranToday)
    {
        var issued = MethodCatalogue.AsRun(listed).ToList();
        var changed = issued.Select(used => new MethodChange(used.Id, used.Version, VersionToday(used)));
        var added = ranToday.Where(used => !issued.Exists(old => old.Id == used.Id))
            .Select(used => new MethodChange(used.Id, null, used.Version));
        return [.. changed.Where(change => change.Issued != change.Today).Concat(added).Distinct()];

        // A rule set is not in the catalogue, as its file gives its version. Without a result, nothing says that it has changed.
        string? VersionToday(MethodUsed old) => ranToday.FirstOrDefault(used => used.Id == old.Id)?.Version
            ?? MethodCatalogue.Find(old.Id)?.Version
            ?? (IsRuleSet(old.Id) ? old.Version : null);
    }

    public static bool IsRuleSet(string id) => id.StartsWith("rules/", StringComparison.Ordinal);

    public string Describe() => (Issued, Today) switch
    {
        (null, _) => $"{Method} (new)",
        (_, null) => $"{Method} (retired)",
        _ => $"{Method} (version {Issued} to {Today})",
    };
}
