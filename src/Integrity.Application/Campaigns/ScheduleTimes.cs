using Cronos;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;

namespace Integrity.Application.Campaigns;

internal static class ScheduleTimes
{
    /// <summary>When the schedule next calls for a round; in the past where one is owed.</summary>
    public static DateTimeOffset? Next(Campaign campaign) => campaign.Schedule is { } schedule ? After(schedule, campaign.ServedUntil) : null;

    /// <summary>The next few, so that a person can see what the schedule means.</summary>
    public static IReadOnlyList<DateTimeOffset> Coming(Campaign campaign)
    {
        const int Shown = 5;
        List<DateTimeOffset> times = Next(campaign) is { } first ? [first] : [];
        while (times.Count is > 0 and < Shown) times.Add(After(campaign.Schedule!, times[^1]));
        return times;
    }

    /// <summary>With the weekday, and in the schedule's own time zone, so that it can be compared with what was typed.</summary>
    public static string OnItsClock(Schedule schedule, DateTimeOffset time) =>
        $"{TimeZoneInfo.ConvertTimeBySystemTimeZoneId(time, schedule.TimeZone):ddd yyyy-MM-dd HH:mm}";

    /// <summary>Null unless crontab would read the schedule otherwise.</summary>
    public static string? Caution(Schedule? schedule) =>
        schedule?.Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, not ("*" or "?"), _, not ("*" or "?")]
            ? "A round starts only when both the day and the weekday fit. In crontab, either one is enough."
            : null;

    public static DateTimeOffset After(Schedule schedule, DateTimeOffset time)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(schedule.TimeZone, out var zone))
            throw new BadInputException("time zone", $"\"{schedule.TimeZone}\" is not known here.", "Give an IANA name, such as Europe/Kyiv or UTC.");

        return (CronExpression.TryParse(schedule.Cron, out var cron) ? cron.GetNextOccurrence(time, zone) : null) ?? throw new BadInputException(
            "schedule", $"\"{schedule.Cron}\" names no coming time.",
            "Give minute, hour, day, month and weekday: \"0 6 1 * *\" is 06:00 on the first of each month.");
    }
}
