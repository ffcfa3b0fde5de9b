<script setup lang="ts">
import { usePanel } from '../core/panel';
import SettingsDialog from './SettingsDialog.vue';
import TimelinePane from './timeline/TimelinePane.vue';
import MenuHost from '../ui/MenuHost.vue';
import WidgetPlace from '../ui/WidgetPlace.vue';
import LongTextDialog from '../ui/values/LongTextDialog.vue';
import DetailsPane from './DetailsPane.vue';
import NoStore from './NoStore.vue';
import NoticeList from './NoticeList.vue';
import PanelToolbar from './PanelToolbar.vue';
import { useShortcuts } from './shortcuts';
import ShortcutsDialog from './ShortcutsDialog.vue';
import SplitPanes from './SplitPanes.vue';
import ToastLine from './ToastLine.vue';
import TransferProgress from './TransferProgress.vue';
import TravelBar from './TravelBar.vue';

const panel = usePanel();
const { sources, selection, dialog, longText } = panel;
useShortcuts(panel);
</script>

<template>
  <main class="panel">
    <h1 class="visually-hidden">Storescope</h1>
    <PanelToolbar />
    <NoticeList />
    <WidgetPlace place="strip" />
    <template v-if="sources.picked">
      <TransferProgress :key="sources.picked.id" :source="sources.picked" />
      <SplitPanes>
        <template #first><TimelinePane :key="sources.picked.id" :source="sources.picked" /></template>
        <template #second>
          <DetailsPane
            v-if="selection.entry"
            :key="sources.picked.id"
            :source="sources.picked"
            :entry="selection.entry"
          />
        </template>
      </SplitPanes>
      <TravelBar :source="sources.picked" />
    </template>
    <NoStore v-else />

    <WidgetPlace place="overlay" />
    <SettingsDialog v-if="dialog === 'settings'" @close="dialog = undefined" />
    <ShortcutsDialog v-if="dialog === 'shortcuts'" @close="dialog = undefined" />
    <LongTextDialog v-if="longText" v-bind="longText" />
    <MenuHost />
    <ToastLine />
  </main>
</template>

<style>
.panel {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
