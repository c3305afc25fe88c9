using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>
/// Finds the questions that hide behind others, by reading the file again with the likeliest answers. Those are never kept.
/// </summary>
internal static class LaterQuestions
{
    private const int MostTrials = 5;

    public static List<Question> After(IReadOnlyList<Question> first, ImportOptions options, Action<ImportOptions> read)
    {
        var (all, open) = (first.ToList(), first.ToList());
        for (var trial = 0; trial < MostTrials && open.Exists(question => question.Answers.Count > 0); trial++)
        {
            options = open.Where(question => question.Answers.Count > 0).Aggregate(options, (so, question) => question.Answers[0].Onto(so));
            // An impossible value may come of a wrong guess here. Words in place of a number do not.
            open = [.. Raised(options, read)
                .Where(next => (next.Answers.Count > 0 || next.StandsAlone) && !all.Exists(known => SameMatter(known, next)))];
            all.AddRange(open);
        }

        // A unit that is given once holds for every sheet.
        return [.. all.Where((question, at) => !all.Take(at).Any(before => SameMatter(before, question)))];
    }

    private static IReadOnlyList<Question> Raised(ImportOptions options, Action<ImportOptions> read)
    {
        try
        {
            read(options);
            return [];
        }
        catch (BadInputException refusal)
        {
            return Question.In(refusal);
        }
    }

    private static bool SameMatter(Question one, Question other) => (one.Place, one.Problem) == (other.Place, other.Problem)
        || (one.Answers is [var first, ..] && other.Answers is [var second, ..] && first.Options == second.Options);
}
