using Integrity.Application.Campaigns;
using Integrity.Domain.Campaigns;

namespace Integrity.Tests.Integration.Campaigns;

public class ScheduleTests
{
    [Fact]
    public void A_day_with_a_weekday_shows_its_dates_and_warns_that_crontab_differs()
    {
        var view = CampaignView.Of(new Campaign
        {
            Id = "fridays",
            Schedule = new("0 6 13 * 5", "UTC"),
            ServedUntil = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero),
        });

        Assert.Equal(
            ["2026-02-13", "2026-03-13", "2026-11-13", "2027-08-13", "2028-10-13"], view.NextRounds.Select(time => $"{time:yyyy-MM-dd}"));
        Assert.Contains("crontab", view.Caution);
        Assert.Null(ScheduleTimes.Caution(new("0 6 13 * *", "UTC")));
    }
}
