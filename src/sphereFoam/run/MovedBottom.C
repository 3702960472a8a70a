// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/MovedBottom.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/run/fingerprints.H"

#include "Time.H"

namespace Foam::sphere
{

MovedBottom::MovedBottom(const fvMesh& mesh, const volScalarField* bottom,
                         const dictionary& restored)
    : mesh_(mesh), bottom_(bottom), resuming_(!restored.empty())
{
    if (const dictionary* const record = findDict(restored, "movedBottom")) stored_ = *record;
    const scalar found = fingerprintNow();
    unmoved_ = found;
    if (entryOr(stored_, "moved", false))
    {
        unmoved_ = entryOr<scalar>(stored_, "unmoved", -1);
        if (lacksBottom() || found == unmoved_) refuseBottom();
    }
    else if (stored_.empty() && resuming_ && isStored(mesh, "h0", firstTime(mesh.time())))
    {
        unmoved_ =
            fingerprint(readField<scalar>(mesh, "h0", firstTime(mesh.time()))->primitiveField());
    }
}

scalar MovedBottom::fingerprintNow() const
{
    return bottom_ ? fingerprint(bottom_->primitiveField()) : 0;
}

scalar MovedBottom::slipped() const
{
    scalar sum = 0;
    for (const auto& slip : slips_)
        sum += slip.shareBy(mesh_.time().value()) * slip.checksum;
    return sum;
}

bool MovedBottom::lacksBottom() const
{
    return !isStored(mesh_, "h0", nameOfTime(mesh_.time()));
}

void MovedBottom::refuseBottom() const
{
    refuse(nm::text("An earthquake has moved the bottom, but field h0 in ", mesh_.time().timePath(),
                    lacksBottom() ? " is missing" : " is the bottom from before it",
                    ". Put back the h0 that was written there, or start from an earlier time."));
}

void MovedBottom::follow(const nm::shallowWater::BottomMotion& motion, const dictionary& properties)
{
    slips_.assign(motion.shifts.begin(), motion.shifts.end());
    const Time& runTime = mesh_.time();
    const scalar now = slipped();
    const std::string delay =
        nm::text("give the earthquake a time, or a delay, of ", runTime.value(), " or more");
    if (stored_.empty())
    {
        if (now == 0) return;
        const bool first = nameOfTime(runTime) == firstTime(runTime);
        if (lacksBottom() && (resuming_ || !first)) refuseBottom();
        if (!resuming_ || (!first && fingerprintNow() == unmoved_))
            warn(properties,
                 "The earthquake starts before the run does, and what it did until "
                 "then is taken to be in h0. That is right for fields that were mapped from a run "
                 "which had it: remove the entry once it is over. If it is still to happen, "
                     + delay + '.');
        return;
    }

    // An earthquake that is over may be removed, or replaced by one that is still to come.
    const scalar then = entryOr<scalar>(stored_, "slipped", 0);
    if (mag(now - then) <= 1e-10 * then || (now == 0 && !entryOr(stored_, "slipping", false)))
        return;
    const std::string again = "start from a time before the earthquake.";
    if (then == 0)
        refuse(properties, nm::text("The earthquake starts at t = ", motion.times().low,
                                    ", but the run that wrote time ", nameOfTime(runTime),
                                    " did not have it, so that part would never act. Either ",
                                    delay, ", or ", again));
    refuse(properties, nm::text("The earthquake is not the one that had moved h0 by time ",
                                nameOfTime(runTime), ". Put back its entry and its files, or ",
                                again, " To add another, ", delay, '.'));
}

void MovedBottom::store(dictionary& state) const
{
    const auto underWay = [t = mesh_.time().value()](const nm::shallowWater::Slip& slip)
    { return slip.shareBy(t) > 0 && slip.shareBy(t) < 1; };
    dictionary& record = addDict(state, "movedBottom");
    record.add("moved", Switch(fingerprintNow() != unmoved_));
    record.add("unmoved", unmoved_);
    record.add("slipped", slipped());
    record.add("slipping", Switch(std::any_of(slips_.begin(), slips_.end(), underWay)));
}

} // namespace Foam::sphere
